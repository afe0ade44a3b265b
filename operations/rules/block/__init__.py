"""Absolute block working. Each station keeps its own view of a section, as its station master knows it."""
