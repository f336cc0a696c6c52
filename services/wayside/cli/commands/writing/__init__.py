"""Writing a line."""
