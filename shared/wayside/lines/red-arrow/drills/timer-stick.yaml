format: 1
name: A stick relay keeps the highway timer up until the car is across
about: It is picked up by a car at a platform, and by nothing else that lights the highway signals.
line: red-arrow
steps:
  - train: {id: M, enter: A, destination: media}
  - expect: {train/M: {cleared: 14}}
    within: 10m
  - expect: {relay/69th-street.A14TR: {up: true}}
    within: 1s
  - expect: {relay/69th-street.HXSR: {up: true}, relay/69th-street.HXTER: {up: true}}
    for: 10s
  - expect: {lamp/highway: {lit: false}, relay/69th-street.HXSR: {up: false}}
    within: 1m
  - fault: {kind: shunt, target: circuit/12T}
  - expect: {lamp/highway: {lit: true}, relay/69th-street.HXTER: {up: false}}
    within: 1s
    for: 10s
