"""Working a line that is up."""
