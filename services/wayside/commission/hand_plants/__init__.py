"""Testing a plant whose circuits are written by hand, where nothing says which lever does what."""
