format: 1
name: A signal drops at once, but is slow to clear
about: It is tried from Clear and from Approach, at an intermediate signal and at a headblock.
line: prr-meet
steps:
  - fault: {kind: shunt, target: circuit/130T}
  - expect: {signal/130: {aspect: stop-and-proceed}}
    within: 1s
    for: 10s
  - repair: {kind: shunt, target: circuit/130T}
  - expect: {signal/130: {aspect: stop-and-proceed}}
    for: 2s
  - expect: {signal/130: {aspect: clear}, signal/100: {aspect: clear}}
    within: 30s
  - fault: {kind: shunt, target: circuit/100T}
  - expect: {signal/100: {aspect: stop}}
    within: 1s
    for: 10s
  - repair: {kind: shunt, target: circuit/100T}
  - expect: {signal/100: {aspect: stop}}
    for: 2s
  - expect: {signal/100: {aspect: clear}}
    within: 30s
  - fault: {kind: relay-open, target: relay/mp13.0.130DR}
  - fault: {kind: relay-open, target: relay/mp10.0.100DR}
  - expect: {signal/130: {aspect: approach}, signal/100: {aspect: approach}}
    within: 5s
    for: 5s
  - fault: {kind: shunt, target: circuit/130T}
  - expect: {signal/130: {aspect: stop-and-proceed}}
    within: 1s
    for: 10s
  - repair: {kind: shunt, target: circuit/130T}
  - expect: {signal/130: {aspect: stop-and-proceed}}
    for: 2s
  - expect: {signal/130: {aspect: approach}, signal/100: {aspect: approach}}
    within: 30s
  - fault: {kind: shunt, target: circuit/100T}
  - expect: {signal/100: {aspect: stop}}
    within: 1s
    for: 10s
  - repair: {kind: shunt, target: circuit/100T}
  - expect: {signal/100: {aspect: stop}}
    for: 2s
