"""A line as a transition system: its circuits, and all that can happen around them."""
