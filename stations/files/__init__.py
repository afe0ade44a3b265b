"""Station files: their schema and their reader. Nothing here imports Django."""
