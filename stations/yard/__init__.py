"""The yard model: track, points and signals, and the routes derived from them. No Django here."""
