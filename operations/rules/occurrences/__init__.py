"""Accidents and unusual occurrences: GR 6.01 and GR 6.04 to 6.11."""
