"""What runs the locations: in virtual time in one process, or on a bus as processes or containers."""
