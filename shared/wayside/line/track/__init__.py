"""The track plan: where things stand, the network that they make, and its rails as electric circuits."""
