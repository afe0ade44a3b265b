"""The interlocking: routes, signals, points and tracks, as the station's own interlocking works them."""
