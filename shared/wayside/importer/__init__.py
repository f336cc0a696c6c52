"""Making a line description from other people's files."""
