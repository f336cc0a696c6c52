format: 1
name: A call-on yields to a better aspect and to a hot box
about: Into a reversible block it also needs proof that the far end has given the block up.
line: ../one-block.yaml
steps:
  - set: {lever/A.2: right, lever/A.2-call-on: "on"}
  - expect: {signal/A.R2: {aspect: clear}, relay/A.R2COR: {up: false}}
    within: 1m
    for: 10s
  - fault: {kind: shunt, target: circuit/2WT}
  - expect: {signal/A.R2: {aspect: restricting}}
    within: 15s
  - set: {lever/A.hotbox: "on"}
  - expect: {signal/A.R2: {aspect: stop}, relay/A.R2COR: {up: false}}
    within: 5s
    for: 10s
  - repair: {kind: shunt, target: circuit/2WT}
  - expect: {signal/A.R2: {aspect: stop}, relay/A.R2.HR: {up: false}}
    for: 30s
  - set: {lever/A.hotbox: "off", lever/A.2: normal}
  - wait: 4m
  # Traffic is turned, and the block is shunted before any code has come through it.
  - set: {lever/A-B.main: west}
  - expect: {lamp/A-B.main-west: {lit: true}}
    within: 1m
  - wait: 20s
  - fault: {kind: shunt, target: circuit/3ET}
  - set: {lever/B.4: left, lever/B.4-call-on: "on"}
  - expect: {signal/B.L4: {aspect: stop}}
    for: 1m
