"""A line as the user writes it, and the short forms that are spelled out before it is laid."""
