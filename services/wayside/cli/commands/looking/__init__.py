"""Looking at a line that is up."""
