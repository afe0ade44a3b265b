"""Gear that has failed or is disconnected: its memos, and what it bars until it has been tested."""
