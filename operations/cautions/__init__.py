"""Restrictions as people meet them: the strip diagram, and the list that a division sends."""
