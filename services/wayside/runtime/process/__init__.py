"""A line as operating-system processes on one machine."""
