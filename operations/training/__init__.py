"""Practice. It runs the rules on states of its own, and imports neither Django nor anything that writes a register."""
