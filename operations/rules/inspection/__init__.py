"""What an inspector does: audit the counters, close findings and file reports."""
