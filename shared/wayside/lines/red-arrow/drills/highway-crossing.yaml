format: 1
name: The road is stopped three seconds before a car is let go
about: >
  A second car, on the other track, does not wait again. The track stick holds 14 while a car is on the dead rails.
line: red-arrow
steps:
  - expect: {lamp/highway: {lit: false}}
  - train: {id: m, enter: A, destination: media}
  - expect: {circuit/A14T: {occupied: true}}
    within: 5m
  - expect: {lamp/highway: {lit: true}, signal/14: {aspect: stop}}
    within: 1s
    for: 2500ms
  - expect: {signal/14: {heads: [green]}}
    within: 2s
  - expect: {circuit/dead-insideT: {occupied: true}, circuit/14T: {occupied: false}}
    within: 2m
  - hold: m
  - fault: {kind: shunt, target: circuit/A12T}
  - fault: {kind: shunt, target: circuit/A14T}
  - expect: {signal/12: {heads: [yellow]}}
    within: 1s
  - expect: {relay/69th-street.14TR: {up: true}, relay/69th-street.14TSR: {up: false}, signal/14: {aspect: stop}}
    for: 5m
  - release: m
  - expect: {train/m: {state: gone}, signal/14: {heads: [green]}}
    within: 2m
