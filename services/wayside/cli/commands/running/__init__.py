"""Running a line."""
