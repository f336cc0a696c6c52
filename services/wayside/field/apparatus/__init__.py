"""The fixed things beside the track, which houses work and hear by wires."""
