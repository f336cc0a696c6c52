format: 1
name: Two circuits that fail together do not pass for a train
about: >
  A.R2's route has two circuits of its own, and B.R2's has one and then the block beyond. Neither is released early, nor
  by a train's shunts while the plant cannot prove its cable.
line: ../one-block.yaml
steps:
  - set: {lever/A.2: right, lever/B.2: right}
  - expect: {signal/?.R2: {aspect: clear}}
    within: 1m
  - fault: {kind: shunt, target: circuit/A.R2T}
  - fault: {kind: shunt, target: circuit/A.L6T}
  - wait: 5s
  - repair: {kind: shunt, target: circuit/A.R2T}
  - repair: {kind: shunt, target: circuit/A.L6T}
  - fault: {kind: shunt, target: circuit/B.R2T}
  - fault: {kind: shunt, target: circuit/eastT}
  - expect: {relay/B.R2*.ESR: {up: false}}
    for: 5s
  - repair: {kind: shunt, target: circuit/B.R2T}
  - repair: {kind: shunt, target: circuit/eastT}
  - expect: {switch/?.1: {locked: true}}
    for: 2m 30s
  - set: {lever/A.2: normal, lever/B.2: normal}
  - wait: 1m
  - set: {lever/A.2: right, lever/B.2: right}
  - expect: {signal/?.R2: {aspect: clear}}
    within: 1m
  # The second follows too closely; and then the first is shunted for only a moment.
  - fault: {kind: shunt, target: circuit/A.R2T}
  - fault: {kind: shunt, target: circuit/B.R2T}
  - wait: 250ms
  - fault: {kind: shunt, target: circuit/A.L6T}
  - repair: {kind: shunt, target: circuit/B.R2T}
  - expect: {relay/B.R2*.ESR: {up: false}}
    for: 3s
  - fault: {kind: shunt, target: circuit/eastT}
  - wait: 5s
  - repair: {kind: shunt, target: circuit/A.R2T}
  - repair: {kind: shunt, target: circuit/A.L6T}
  - repair: {kind: shunt, target: circuit/eastT}
  - expect: {switch/?.1: {locked: true}}
    for: 2m 30s
  - set: {lever/A.2: normal, lever/B.2: normal}
  - wait: 1m
  # A shunt at B with no route set is no entry either.
  - fault: {kind: shunt, target: circuit/B.R2T}
  - expect: {relay/B.R2*.ESR: {up: false}}
    for: 5s
  - repair: {kind: shunt, target: circuit/B.R2T}
  - wait: 10s
  - set: {lever/A.2: right}
  - expect: {signal/A.R2: {aspect: clear}}
    within: 1m
  - fault: {kind: shunt, target: circuit/A.R2T}
  - wait: 250ms
  - repair: {kind: shunt, target: circuit/A.R2T}
  - expect: {relay/A.R2.ESR: {up: false}}
    for: 5s
  - set: {lever/A.2: normal}
  - wait: 4m
  # Nor is one under a signal that never cleared.
  - fault: {kind: shunt, target: circuit/2WT}
  - set: {lever/A.2: right}
  - expect: {relay/A.R2.LPR: {up: true}, signal/A.R2: {aspect: stop}}
    within: 1m
  - fault: {kind: shunt, target: circuit/A.R2T}
  - expect: {relay/A.R2.PSR: {up: false}}
    for: 5s
  - repair: {kind: shunt, target: circuit/A.R2T}
  - repair: {kind: shunt, target: circuit/2WT}
  - set: {lever/B.2: right}
  - expect: {signal/?.R2: {aspect: clear}}
    within: 1m
  - fault: {kind: relay-open, target: relay/A.CABR}
  - fault: {kind: relay-open, target: relay/B.CABR}
  - fault: {kind: shunt, target: circuit/A.R2T}
  - fault: {kind: shunt, target: circuit/B.R2T}
  - expect: {relay/B.R2*.ESR: {up: false}}
    for: 5s
  - fault: {kind: shunt, target: circuit/A.L6T}
  - fault: {kind: shunt, target: circuit/eastT}
  - wait: 5s
  - repair: {kind: shunt, target: circuit/A.R2T}
  - repair: {kind: shunt, target: circuit/B.R2T}
  - expect: {switch/?.1: {locked: true}}
    for: 2m 30s
  - fault: {kind: partition, target: location/A, direction: out}
  - repair: {kind: relay-open, target: relay/A.CABR}
  - expect: {relay/A.CABR: {up: true}}
    within: 1s
  - expect: {relay/A.CABR: {up: false}}
    within: 5s
