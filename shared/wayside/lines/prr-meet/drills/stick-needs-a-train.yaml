format: 1
name: A directional stick needs a train that came up to its signal at proceed
about: Shunts stand in for trains. 131T leads up to eastward signal 130, and 130T lies beyond it.
line: prr-meet
steps:
  # Both circuits fail together.
  - fault: {kind: shunt, target: circuit/131T}
  - fault: {kind: shunt, target: circuit/130T}
  - expect: {relay/mp13.0.13?SR: {up: false}}
    for: 10s
  - repair: {kind: shunt, target: circuit/131T}
  - wait: 20s
  # A train goes west past 131, and then the circuit behind it fails.
  - repair: {kind: shunt, target: circuit/130T}
  - wait: 20s
  - fault: {kind: shunt, target: circuit/130T}
  - wait: 6s
  - fault: {kind: shunt, target: circuit/131T}
  - wait: 6s
  - repair: {kind: shunt, target: circuit/130T}
  - wait: 15s
  - fault: {kind: shunt, target: circuit/130T}
  - expect: {relay/mp13.0.130SR: {up: false}, relay/mp13.0.131SR: {up: true}}
    for: 10s
  - repair: {kind: shunt, target: circuit/130T}
  - repair: {kind: shunt, target: circuit/131T}
  - wait: 30s
  # The circuit in rear has just cleared.
  - fault: {kind: shunt, target: circuit/131T}
  - wait: 6s
  - repair: {kind: shunt, target: circuit/131T}
  - wait: 300ms
  - fault: {kind: shunt, target: circuit/130T}
  - expect: {relay/mp13.0.130SR: {up: false}}
    for: 10s
  - repair: {kind: shunt, target: circuit/130T}
  - wait: 30s
  # The signal is red, and has not yet cleared again when it is passed.
  - fault: {kind: wire-break, target: line/150}
  - wait: 10s
  - fault: {kind: shunt, target: circuit/131T}
  - expect: {relay/mp13.0.130SPR: {up: false}}
    for: 10s
  - repair: {kind: wire-break, target: line/150}
  - wait: 2s
  - fault: {kind: shunt, target: circuit/130T}
  - expect: {relay/mp13.0.130SR: {up: false}}
    for: 10s
  - repair: {kind: shunt, target: circuit/130T}
  - repair: {kind: shunt, target: circuit/131T}
  - wait: 30s
  # An opposing train has just cut the line ahead, and the signal is passed as it falls.
  - fault: {kind: shunt, target: circuit/131T}
  - wait: 6s
  - expect: {relay/mp13.0.130SPR: {up: true}}
  - fault: {kind: wire-break, target: line/150}
  - wait: 300ms
  - fault: {kind: shunt, target: circuit/130T}
  - expect: {relay/mp13.0.130SR: {up: false}}
    for: 10s
  - repair: {kind: wire-break, target: line/150}
  - repair: {kind: shunt, target: circuit/130T}
  - wait: 30s
  # The line relay fails while a train is coming.
  - expect: {relay/mp13.0.130SPR: {up: true}}
  - fault: {kind: relay-open, target: relay/mp13.0.130HR}
  - expect: {relay/mp13.0.130SR: {up: false}}
    for: 10s
  - repair: {kind: relay-open, target: relay/mp13.0.130HR}
  # A failed repeater holds the signal red, and a train passes it.
  - fault: {kind: relay-open, target: relay/mp13.0.130HPR}
  - wait: 30s
  - fault: {kind: shunt, target: circuit/130T}
  - expect: {relay/mp13.0.130SR: {up: false}}
    for: 10s
