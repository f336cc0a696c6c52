"""The kinds of location that a line can have. Each is a pure state machine."""
