"""Pages that show what was written."""
