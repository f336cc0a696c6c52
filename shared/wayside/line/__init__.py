"""A line description, checked and turned into the track plan and each location's circuit plan."""
