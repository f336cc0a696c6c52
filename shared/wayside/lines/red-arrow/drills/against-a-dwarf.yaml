format: 1
name: No car is let into track for which a dwarf is clear
about: The green route needs 19 normal and its local lever at centre. Lever 9 then keeps the car out of the platform.
line: red-arrow
steps:
  - set: {lever/19: reverse, lever/9: normal}
  - expect: {switch/19: {position: reverse}, signal/19R: {aspect: restricting}, signal/9N: {aspect: restricting}}
    within: 30s
  - train: {id: m, enter: A, destination: media}
  - expect: {train/m: {passed: 16}}
    within: 5m
  - expect: {signal/18: {aspect: stop}}
    for: 1m
  - set: {lever/19: centre}
  - expect: {signal/19R: {aspect: stop}, switch/19: {position: normal}, train/m: {passed: 18}}
    within: 30s
  - expect: {signal/20: {aspect: stop}, signal/9N: {aspect: restricting}}
    for: 1m
  - set: {lever/9: centre}
  - expect: {train/m: {state: gone, left_by: inside}}
    within: 5m
