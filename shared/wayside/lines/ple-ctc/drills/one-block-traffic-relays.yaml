format: 1
name: A traffic relay does not move on one failed relay
about: It needs its control to pick up, no route in the block to fall, and no unlocking code to take the block back.
line: ../one-block.yaml
steps:
  - fault: {kind: relay-open, target: relay/B.R2XRLR}
  - expect: {relay/B.R2XFR: {up: false}}
    for: 30s
  - repair: {kind: relay-open, target: relay/B.R2XRLR}
  - set: {lever/A.2: right}
  - expect: {signal/A.R2: {aspect: clear}}
    within: 1m
  - set: {lever/A-B.main: west}
  - fault: {kind: relay-stuck, target: relay/A.L6XSTER}
  - expect: {relay/A.L6XFR: {up: true}}
    for: 30s
  - repair: {kind: relay-stuck, target: relay/A.L6XSTER}
  - set: {lever/A.2: normal}
  - expect: {relay/A.L6XFR: {up: false}}
    within: 5m
  - wait: 30s
  - set: {lever/spur: unlocked}
  - expect: {relay/A.L6XUDR: {up: true}}
    within: 1m
    for: 10s
  - fault: {kind: relay-stuck, target: relay/A.L6XDR}
  - fault: {kind: shunt, target: circuit/2WT}
  - expect: {relay/A.L6XFR: {up: false}}
    for: 1m
  - repair: {kind: shunt, target: circuit/2WT}
  - expect: {relay/A.L6XUDR: {up: true}}
    within: 1m
  - fault: {kind: relay-open, target: relay/A.L6XUZR}
  - expect: {relay/A.L6XFR: {up: false}}
    for: 1m
