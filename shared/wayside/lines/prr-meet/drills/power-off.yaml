format: 1
name: The storage batteries carry the line
about: The power-off relays drop, and the signals light from battery as before.
line: prr-meet
steps:
  - fault: {kind: power-loss, target: supply/440}
  - train: {id: A, enter: Y-main}
  - expect: {relay/*.POR: {up: false}, signal/100: {aspect: clear, lit: true}, signal/110: {lit: false}}
    within: 10s
  - expect: {train/A: {state: gone}}
    within: 17m
