"""The panel: a line in a browser."""
