"""The data logger: live events, uploaded history, and the periods that they cover."""
