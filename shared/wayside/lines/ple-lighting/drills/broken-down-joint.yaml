format: 1
name: Staggered polarity guards against a broken-down joint
about: >
  With a rail broken, the only energy at 5TR is the next circuit's code, leaking past the joints. It is of the other
  polarity, and only holds the relay down.
line: ple-lighting
steps:
  - fault: {kind: broken-rail, target: circuit/5T}
  - fault: {kind: joint-breakdown, target: circuit/5T}
  - expect: {relay/entrance.5TR: {up: false}, signal/5: {aspect: stop-and-proceed}}
    within: 10s
    for: 30s
