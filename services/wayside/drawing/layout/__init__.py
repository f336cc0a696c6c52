"""The steps by which tracks are given their places on the page. `wayside.drawing.schematic` takes them in turn."""
