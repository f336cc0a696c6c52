format: 1
name: A signal needs its switch proved and locked
about: It stays at Stop while the lock relay or the approach stick is stuck up, and drops when the points open.
line: ../one-block.yaml
steps:
  - fault: {kind: relay-stuck, target: relay/A.1LR}
  - set: {lever/A.2: right}
  - expect: {signal/A.R2: {aspect: stop}}
    for: 1m
  - repair: {kind: relay-stuck, target: relay/A.1LR}
  - expect: {signal/A.R2: {aspect: clear}}
    within: 30s
  - fault: {kind: switch-open, target: switch/A.1}
  - expect: {signal/A.R2: {aspect: stop}}
    within: 2s
    for: 10s
  - repair: {kind: switch-open, target: switch/A.1}
  - fault: {kind: relay-stuck, target: relay/B.R2-1N3N.ASR}
  - fault: {kind: relay-open, target: relay/B.1LR}
  - fault: {kind: relay-open, target: relay/B.3LR}
  - set: {lever/B.2: right}
  - expect: {signal/B.R2: {aspect: stop}}
    for: 1m
  # A route that is not lined locks nothing.
  - set: {lever/A.2: normal}
  - expect: {switch/A.1: {locked: false}}
    within: 4m
  - fault: {kind: switch-obstructed, target: switch/A.1}
  - set: {lever/A.1: reverse, lever/A.4: right}
  - expect: {signal/A.R4: {aspect: stop}, switch/A.1: {locked: false}}
    for: 1m
