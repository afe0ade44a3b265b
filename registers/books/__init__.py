"""One module for each register or family of registers: its model and its columns."""
