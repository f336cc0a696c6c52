format: 1
name: Of two opposing routes asked for at once, one clears
about: The later in the table gives way. Nor is a route checked while its switch is being asked to move.
line: ../one-block.yaml
steps:
  - set: {lever/A.2: right, lever/A.6: left}
  - expect: {signal/A.R2: {aspect: clear}, signal/A.L6: {aspect: stop}}
    within: 1m
    for: 1m
  - fault: {kind: relay-open, target: relay/B.1LR}
  - wait: 5s
  - set: {lever/B.1: reverse}
  - wait: 5s
  - set: {lever/B.2: right}
  - expect: {signal/B.R2: {aspect: stop}, switch/B.1: {position: normal}}
    for: 30s
