format: 1
name: 240 code turns the tunnel round
about: >
  The dwarf clears only when Weehawken answers the 240 code with inverse code, which it will not do with a train
  approaching.
line: nyc-weehawken
steps:
  - set: {lever/W1: stop}
  - train: {id: west, enter: east-1}
  - set: {lever/check: reverse}
  - expect: {circuit/W1T: {code: 240, inverse: false}}
    within: 20s
  - expect: {signal/D1: {aspect: stop}}
    for: 1m
  - remove: west
  - expect: {circuit/W1T: {code: 240, inverse: true}, signal/D1: {aspect: restricting}}
    within: 1m
  - set: {lever/W1: clear}
  - train: {id: east, enter: west-1}
  - expect: {train/east: {passed: D1}}
    within: 5m
  - set: {lever/check: normal}
  - expect: {signal/W1: {aspect: stop}}
    for: 4m
  - expect: {train/east: {state: gone}, signal/W1: {aspect: clear}}
    within: 10m
