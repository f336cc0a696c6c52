format: 1
name: A switch's own lever opens the signals and clears a dwarf
about: The lock valve opens only until the points indicate.
line: red-arrow
steps:
  - train: {id: m, enter: A, destination: media}
  - expect: {signal/18: {heads: [red, green]}}
    within: 3m
  - set: {lever/17: reverse}
  - expect: {signal/18: {aspect: stop}, switch/17: {position: normal}}
    within: 1s
    for: 7s
  - expect: {switch/17: {position: moving, locked: false}, relay/69th-street.17LV: {up: true}}
    within: 3s
  - expect: {switch/17: {position: reverse, locked: true}, signal/17R: {aspect: restricting}, signal/17N: {aspect: stop}}
    within: 3s
  - set: {lever/17: centre}
  - expect: {train/m: {state: gone, left_by: inside}, signal/17R: {aspect: stop}}
    within: 5m
