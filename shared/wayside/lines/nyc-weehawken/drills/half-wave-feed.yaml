format: 1
name: The half-wave feed works where the ballast is a puddle
about: Enough current gets through to drive the polar-stick relay, and a test shunt still drops it.
line: nyc-weehawken
steps:
  - expect: {circuit/W1T: {code: 180, inverse: true, amps: {min: 1.3}}, signal/W1: {aspect: clear}}
  - fault: {kind: shunt, target: circuit/W3T}
  - expect: {circuit/W2T: {code: 75, inverse: true}, circuit/W1T: {code: 120, inverse: true}}
    within: 15s
  - fault: {kind: shunt, target: circuit/W1T}
  - expect: {circuit/W1T: {code: 0}, signal/W1: {aspect: stop}}
    within: 10s
