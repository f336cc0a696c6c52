format: 1
name: A car backs from the West Yard over a crossover and the highway
about: The track stick remembers it on the dead rails, and is restored when it reaches the platform.
line: red-arrow
steps:
  - train:
      id: a
      enter: A
      destination: ardmore
      stops: [{behind: 11N, then: change-ends}, {behind: "14", then: change-ends}]
  - expect: {train/a: {direction: back}}
    within: 10m
  - set: {lever/9: reverse, switch/9S: reverse}
  - expect: {train/a: {passed: 11N}, lamp/highway: {lit: false}}
    within: 1m
  - expect: {lamp/highway: {lit: true}, circuit/dead-insideT: {occupied: false}}
    within: 1m
    for: 3s
  - expect: {circuit/dead-insideT: {occupied: true}, circuit/9T: {occupied: false}}
    within: 1m
  - hold: a
  - set: {lever/9: centre, switch/9S: normal}
  - train: {id: m, enter: A, destination: media}
  - expect: {lamp/highway: {lit: true}, switch/9: {position: reverse}, signal/20: {aspect: stop}}
    for: 6m
  - release: a
  - expect: {relay/69th-street.14TSR: {up: true}, train/a: {track: inside}}
    within: 1m
  - expect: {train/a: {state: gone, left_by: outside}, train/m: {state: gone, left_by: inside}, lamp/highway: {lit: false}}
    within: 10m
