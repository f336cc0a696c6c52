format: 1
name: A directional stick falls to energy that comes against it
about: Steady energy from ahead knocks it down, and so does code for the opposite signal.
line: ../one-block.yaml
steps:
  - set: {lever/A.2: right}
  - expect: {signal/4E: {aspect: approach}}
    within: 1m
    for: 10s
  - fault: {kind: shunt, target: circuit/4ET}
  - expect: {relay/mp4.4ESR: {up: true}}
    within: 15s
    for: 10s
  - fault: {kind: relay-stuck, target: relay/mp4.4WHR}
  - expect: {relay/mp4.4ESR: {up: false}}
    within: 5s
  - repair: {kind: relay-stuck, target: relay/mp4.4WHR}
  - repair: {kind: shunt, target: circuit/4ET}
  - expect: {signal/4E: {aspect: approach}}
    within: 1m
    for: 10s
  - fault: {kind: shunt, target: circuit/4ET}
  - expect: {relay/mp4.4ESR: {up: true}}
    within: 15s
    for: 10s
  - fault: {kind: coder-stuck, target: circuit/4ET}
  - repair: {kind: shunt, target: circuit/4ET}
  - expect: {relay/mp4.4ESR: {up: false}}
    within: 15s
    for: 10s
