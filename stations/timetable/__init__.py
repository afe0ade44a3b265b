"""The timetable: reading it, keeping it, and asking what is due at a station."""
