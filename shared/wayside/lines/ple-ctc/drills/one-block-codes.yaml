format: 1
name: Each code in a reversible block, behind a train and before it
about: Shunts stand in for the train.
line: ../one-block.yaml
steps:
  - expect: {signal/2E: {aspect: stop-and-proceed}, signal/4E: {aspect: stop-and-proceed}, circuit/4ET: {code: steady}}
    for: 10s
  - set: {lever/A.2: right}
  - expect:
      signal/A.R2: {aspect: clear}
      signal/3E: {aspect: clear}
      signal/4E: {aspect: approach}
      circuit/2WT: {code: 180}
    within: 1m
    for: 10s
  - set: {lever/B.1: reverse, lever/B.2: right}
  - expect: {signal/B.R2: {aspect: medium-clear}, signal/4E: {aspect: approach-medium}}
    within: 1m
    for: 10s
  - fault: {kind: shunt, target: circuit/2WT}
  - wait: 15s
  - fault: {kind: shunt, target: circuit/2ET}
  - wait: 15s
  - repair: {kind: shunt, target: circuit/2WT}
  - expect: {signal/A.R2: {aspect: approach}, signal/2E: {aspect: stop-and-proceed}, circuit/2WT: {code: 75}}
    within: 30s
    for: 10s
  - fault: {kind: shunt, target: circuit/3ET}
  - wait: 15s
  - repair: {kind: shunt, target: circuit/2ET}
  - expect: {signal/A.R2: {aspect: clear}, signal/2E: {aspect: approach}, circuit/2WT: {code: 120}}
    within: 30s
    for: 10s
  - fault: {kind: shunt, target: circuit/4ET}
  - wait: 15s
  - repair: {kind: shunt, target: circuit/3ET}
  - expect: {signal/2E: {aspect: clear}, signal/3E: {aspect: approach}, circuit/2WT: {code: 120}}
    within: 30s
    for: 10s
  - repair: {kind: shunt, target: circuit/4ET}
  - expect: {signal/4E: {aspect: approach-medium}, circuit/2WT: {code: 180}}
    within: 30s
    for: 10s
