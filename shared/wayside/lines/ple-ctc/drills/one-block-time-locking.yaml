format: 1
name: Only a train, or time, releases a route
about: >
  A train shunts the first circuit and then the second. Either alone, or the two in the wrong order, is not a train.
line: ../one-block.yaml
steps:
  - set: {lever/A.2: right}
  - expect: {signal/A.R2: {aspect: clear}}
    within: 1m
    for: 4m
  # The first circuit alone.
  - fault: {kind: shunt, target: circuit/A.R2T}
  - expect: {signal/A.R2: {aspect: stop}}
    within: 5s
  - wait: 5s
  - repair: {kind: shunt, target: circuit/A.R2T}
  - expect: {switch/A.1: {locked: true}, signal/A.R2: {aspect: stop}}
    for: 2m 45s
  - expect: {switch/A.1: {locked: false}}
    within: 30s
  - set: {lever/A.2: normal}
  - wait: 5s
  - set: {lever/A.2: right}
  - expect: {signal/A.R2: {aspect: clear}}
    within: 1m
  # The second, and then the first.
  - fault: {kind: shunt, target: circuit/A.L6T}
  - wait: 5s
  - fault: {kind: shunt, target: circuit/A.R2T}
  - wait: 5s
  - set: {lever/A.2: normal, lever/A.6: left}
  - wait: 5s
  - repair: {kind: shunt, target: circuit/A.R2T}
  - repair: {kind: shunt, target: circuit/A.L6T}
  - expect: {switch/A.1: {locked: true}, signal/A.L6: {aspect: stop}}
    for: 2m 45s
  - expect: {signal/A.L6: {aspect: clear}}
    within: 1m
  # A shunt that has come and gone does not count toward a later one.
  - fault: {kind: shunt, target: circuit/A.L6T}
  - wait: 5s
  - repair: {kind: shunt, target: circuit/A.L6T}
  - wait: 15s
  - fault: {kind: shunt, target: circuit/A.R2T}
  - wait: 5s
  - repair: {kind: shunt, target: circuit/A.R2T}
  - expect: {switch/A.1: {locked: true}}
    for: 2m
