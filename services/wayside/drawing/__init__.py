"""One schematic of the track, for the panel, `draw` and the terminal; and the plans that `draw` prints."""
