"""What every location is: a state machine with no socket, clock or thread."""
