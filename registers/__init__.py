"""What was written: the journal, the registers, printing, export and audit."""
