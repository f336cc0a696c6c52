"""Run records: writing one, reading one, and turning one into other formats."""
