format: 1
name: A car backs out of the loop, and goes round again
about: The lever is put back while the car is on the switch. 16 must not let the next car in against it.
line: red-arrow
steps:
  - train:
      id: m
      enter: A
      destination: media
      stops: [{behind: 17N, then: change-ends}, {behind: "18", then: change-ends}]
  - expect: {train/m: {direction: back}}
    within: 5m
  - set: {lever/17: normal}
  - train: {id: a, enter: B, destination: ardmore}
  - expect: {signal/17N: {aspect: restricting}}
    within: 20s
  - expect: {train/m: {passed: 17N}}
    within: 1m
  - hold: m
  - set: {lever/17: centre}
  - expect: {signal/16: {aspect: stop}, signal/17N: {aspect: stop}, circuit/16T: {occupied: false}}
    within: 1s
    for: 2m
  - release: m
  - expect: {train/m: {state: gone, left_by: inside}, train/a: {state: gone, left_by: outside}}
    within: 10m
