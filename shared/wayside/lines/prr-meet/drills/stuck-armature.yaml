format: 1
name: A polar armature that sticks clears no signal
about: The line relay still puts it to its most restrictive aspect at once.
line: prr-meet
steps:
  - fault: {kind: relay-stuck, target: relay/mp13.0.130DR}
  - fault: {kind: relay-stuck, target: relay/mp10.0.100DR}
  - fault: {kind: shunt, target: circuit/130T}
  - expect: {signal/130: {aspect: stop-and-proceed}}
    within: 1s
    for: 10s
  - repair: {kind: shunt, target: circuit/130T}
  - expect: {signal/130: {aspect: clear}, signal/100: {aspect: clear}}
    within: 30s
  - fault: {kind: shunt, target: circuit/100T}
  - expect: {signal/100: {aspect: stop}}
    within: 1s
    for: 10s
