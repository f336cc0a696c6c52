format: 1
name: A signal at Stop never sends the polarity for Clear
about: The slow repeater stays up for 2 s after the line relay has dropped. Shunts stand in for a light engine.
line: prr-meet
steps:
  - fault: {kind: shunt, target: circuit/151T}
  - wait: 6s
  - fault: {kind: shunt, target: circuit/150T}
  - wait: 500ms
  - repair: {kind: shunt, target: circuit/151T}
  - expect: {relay/mp15.0.150HPR: {up: true}, relay/mp13.0.130HR: {up: true}}
    within: 500ms
  - expect: {relay/mp13.0.130DR: {up: false}}
    for: 5s
