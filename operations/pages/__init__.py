"""The desk, and the other pages on which trains are worked."""
