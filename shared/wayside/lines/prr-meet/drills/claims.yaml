format: 1
name: Only one approaching train can claim the main beside a siding
about: >
  A train that is leaving claims nothing. If both ends claim it, or neither, both signals stay at Stop and Proceed.
line: prr-meet
steps:
  - fault: {kind: shunt, target: circuit/160T}
  - wait: 10s
  - fault: {kind: shunt, target: circuit/161T}
  - expect: {relay/mp16.0.160FR: {up: false}}
    for: 10s
  - repair: {kind: shunt, target: circuit/160T}
  - repair: {kind: shunt, target: circuit/161T}
  - expect: {signal/160: {aspect: clear}, signal/171: {aspect: clear}}
    within: 1m
  - fault: {kind: shunt, target: circuit/161T}
  - wait: 10s
  - fault: {kind: shunt, target: circuit/170T}
  - expect: {signal/160: {aspect: approach}, signal/171: {aspect: stop-and-proceed}}
    within: 10s
    for: 10s
  - fault: {kind: relay-stuck, target: relay/mp17.0.171FR}
  - expect: {signal/160: {aspect: stop-and-proceed}, signal/171: {aspect: stop-and-proceed}}
    within: 10s
    for: 10s
  - repair: {kind: relay-stuck, target: relay/mp17.0.171FR}
  - fault: {kind: relay-open, target: relay/mp17.0.171FR}
  - fault: {kind: relay-open, target: relay/mp16.0.160FR}
  - wait: 10s
  - expect: {signal/160: {aspect: stop-and-proceed}, signal/171: {aspect: stop-and-proceed}}
    for: 20s
