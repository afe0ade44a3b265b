"""Drills: short scripts of train working with the outcome that the rules require."""
