"""What exists: divisions, stations, sections, yards, staff and the timetable."""
