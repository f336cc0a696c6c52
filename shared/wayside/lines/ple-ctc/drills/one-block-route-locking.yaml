format: 1
name: A route is released behind the train, a section at a time
about: Shunts stand in for the train. The switch is free once it is passed, but the opposing route is not.
line: ../one-block.yaml
steps:
  - set: {lever/A.2: right}
  - expect: {signal/A.R2: {aspect: clear}}
    within: 1m
  - fault: {kind: shunt, target: circuit/A.R2T}
  - wait: 5s
  - fault: {kind: shunt, target: circuit/A.L6T}
  - wait: 5s
  - repair: {kind: shunt, target: circuit/A.R2T}
  - set: {lever/A.6: left}
  - expect: {switch/A.1: {locked: false}, signal/A.L6: {aspect: stop}}
    within: 15s
    for: 30s
  - repair: {kind: shunt, target: circuit/A.L6T}
  - expect: {signal/A.L6: {aspect: clear}}
    within: 30s
  # This way the switch is in the second section, and stays locked while the first is occupied.
  - fault: {kind: shunt, target: circuit/A.L6T}
  - wait: 5s
  - fault: {kind: shunt, target: circuit/A.R2T}
  - wait: 5s
  - repair: {kind: shunt, target: circuit/A.R2T}
  - expect: {switch/A.1: {locked: true}}
    for: 30s
  - repair: {kind: shunt, target: circuit/A.L6T}
  - expect: {switch/A.1: {locked: false}}
    within: 15s
