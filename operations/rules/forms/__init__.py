"""Written authorities: one mechanism for every form, and the forms of everyday working."""
