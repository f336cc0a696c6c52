"""What follows from a timetable: its runs, their journeys on single track, and whether they can be made."""
