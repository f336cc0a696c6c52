format: 1
name: Traffic is held by a route, by its time and by a shunt
about: Two seconds without the shunt do not turn it.
line: ../one-block.yaml
steps:
  - set: {lever/A.2: right}
  - expect: {signal/A.R2: {aspect: clear}}
    within: 1m
  - set: {lever/A-B.main: west, lever/B.4: left}
  - expect: {signal/A.R2: {aspect: clear}, signal/B.L4: {aspect: stop}, relay/B.R2XFR: {up: false}}
    for: 1m
  - set: {lever/A.2: normal}
  - expect: {relay/A.L6XFR: {up: true}, relay/B.R2XFR: {up: false}}
    for: 2m 50s
  - fault: {kind: shunt, target: circuit/4ET}
  - expect: {relay/A.L6XFR: {up: true}, relay/B.R2XFR: {up: false}}
    for: 1m
  - repair: {kind: shunt, target: circuit/4ET}
  - wait: 3s
  - fault: {kind: shunt, target: circuit/4ET}
  - expect: {relay/A.L6XFR: {up: true}, relay/B.R2XFR: {up: false}}
    for: 1m
  - repair: {kind: shunt, target: circuit/4ET}
  - expect: {signal/B.L4: {aspect: clear}, relay/A.L6XFR: {up: false}}
    within: 2m
  - expect: {signal/2W: {aspect: approach}, signal/4E: {aspect: stop-and-proceed}, relay/A.L6XFR: {up: false}}
    for: 1m
