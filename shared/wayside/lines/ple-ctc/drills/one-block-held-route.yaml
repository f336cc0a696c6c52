format: 1
name: A route stays locked until its signal is known to be at Stop
about: Time runs from then, or from when the route is cancelled if that is later.
line: ../one-block.yaml
steps:
  - set: {lever/A.2: right}
  - expect: {signal/A.R2: {aspect: clear}}
    within: 1m
  - fault: {kind: relay-stuck, target: relay/A.R2GPR}
  - fault: {kind: shunt, target: circuit/A.R2T}
  - wait: 5s
  - fault: {kind: shunt, target: circuit/A.L6T}
  - wait: 5s
  - repair: {kind: shunt, target: circuit/A.R2T}
  - repair: {kind: shunt, target: circuit/A.L6T}
  - expect: {switch/A.1: {locked: true}}
    for: 4m
  - repair: {kind: relay-stuck, target: relay/A.R2GPR}
  - expect: {switch/A.1: {locked: true}}
    for: 2m 50s
  - expect: {switch/A.1: {locked: false}}
    within: 30s
  - set: {lever/B.2: right}
  - expect: {signal/B.R2: {aspect: clear}}
    within: 1m
  - fault: {kind: shunt, target: circuit/eastT}
  - wait: 4m
  - set: {lever/B.2: normal}
  - expect: {switch/B.1: {locked: true}}
    for: 2m 50s
