"""Forms as people meet them: the dialog that issues one, and its printed sheet."""
