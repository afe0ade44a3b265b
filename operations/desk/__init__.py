"""The pieces of the desk: buttons, forms and panels, all made from what the rules offer."""
