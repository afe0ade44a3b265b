"""Resetting axle counters, and an intermediate block signal passed at ON."""
