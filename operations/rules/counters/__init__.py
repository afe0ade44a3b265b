"""The counters on the panel, each of which must be explained by its register."""
