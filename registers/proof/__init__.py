"""Showing that the record is unaltered: the chain, seals and evidence bundles. docs/journal.md gives the formats."""
