"""Crank handles, and the keys that the station master gives out against a signature."""
