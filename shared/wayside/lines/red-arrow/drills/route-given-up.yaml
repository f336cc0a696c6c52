format: 1
name: A route through the scissors that no car takes is given up
about: A shunt in the inside loop calls for signal 20. When it goes, the route is held for the plant's time and then freed.
line: red-arrow
steps:
  - fault: {kind: shunt, target: circuit/19T}
  - expect: {signal/20: {aspect: approach}}
    within: 10s
  - repair: {kind: shunt, target: circuit/19T}
  - expect: {signal/20: {aspect: stop}, relay/69th-street.20SR: {up: true}}
    within: 1s
    for: 7s
  - expect: {relay/69th-street.20SR: {up: false}}
    within: 3s
