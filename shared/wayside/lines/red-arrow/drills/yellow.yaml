format: 1
name: A colour once accepted cannot be changed
about: >
  Yellow lines the outside loop. From then on the route is advance locked, whatever the tower does, and then track
  locked.
line: red-arrow
steps:
  - train: {id: w, enter: A, destination: west-chester}
  - expect: {train/w: {passed: 16}}
    within: 3m
  - hold: w
  - expect:
      relay/69th-street.17R21NSR: {up: true}
      relay/69th-street.16TPSR: {up: false}
      switch/17: {position: reverse}
      switch/21: {position: normal}
      signal/18: {heads: [yellow, red]}
    within: 8s
  - set: {lever/16.mode: manual, lever/16: green}
  - expect: {relay/69th-street.16YSR: {up: true}, switch/17: {position: reverse, locked: true}, signal/18: {heads: [yellow, red]}}
    for: 1m
  - release: w
  - expect: {train/w: {state: gone, left_by: outside}}
    within: 5m
