"""Any register as CSV, xlsx or PDF. docs/export.md describes each."""
