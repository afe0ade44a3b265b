"""Exploring a yard's interlocking for unsafe states. It needs no database. See docs/prover.md."""
