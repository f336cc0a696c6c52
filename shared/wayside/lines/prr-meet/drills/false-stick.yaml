format: 1
name: A directional stick picks up only for a train that passes its signal
about: A signal that drops in front of a train leaves it down, so the tumble-down still goes through.
line: prr-meet
steps:
  - fault: {kind: shunt, target: circuit/131T}
  - wait: 15s
  - fault: {kind: wire-break, target: line/150}
  - wait: 15s
  - repair: {kind: shunt, target: circuit/131T}
  - expect: {relay/mp13.0.130SR: {up: false}, signal/110: {aspect: stop-and-proceed}}
    for: 30s
