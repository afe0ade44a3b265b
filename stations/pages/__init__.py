"""Pages about people and stations."""
