"""A train's own business on the road: its stops, its reverse moves and its hand switches."""
