format: 1
name: Two circuits shunted at one instant are not a train
about: The route stays locked for its time.
line: ../one-block.yaml
steps:
  - set: {lever/A.2: right}
  - expect: {signal/A.R2: {aspect: clear}}
    within: 1m
  - fault: {kind: shunt, target: circuit/A.L6T}
  - fault: {kind: shunt, target: circuit/A.R2T}
  - wait: 5s
  - set: {lever/A.2: normal}
  - wait: 5s
  - repair: {kind: shunt, target: circuit/A.R2T}
  - repair: {kind: shunt, target: circuit/A.L6T}
  - expect: {switch/A.1: {locked: true}}
    for: 2m
