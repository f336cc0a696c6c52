# A practice with no circuits, so that any track can be laid just to be drawn.
format: 1
practice: {signal: fixed}
signal_types:
  fixed:
    style: color-light
    aspects:
      stop: red/red
