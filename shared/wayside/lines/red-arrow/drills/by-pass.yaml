format: 1
name: A car held at 20 is run round
about: >
  When the next green car has waited, a timer sends it by the outside loop and back across the scissors, to leave
  first.
line: red-arrow
steps:
  - set: {lever/20: stop}
  - train: {id: first, enter: A, destination: media}
  - train: {id: second, enter: A, destination: sharon-hill}
  - expect: {train/first: {state: stopped, passed: 18}, train/second: {state: stopped, passed: 16}, lamp/20-stop: {lit: true}}
    within: 6m
  - expect: {relay/69th-street.20TER: {up: true}, switch/17: {position: reverse}, signal/18: {heads: [red, green]}}
    within: 40s
  - expect: {train/second: {passed: 22}, switch/21: {position: reverse}, lamp/19-occupied: {lit: true}}
    within: 2m
  - expect: {train/second: {state: gone, left_by: inside}, train/first: {passed: 18}}
    within: 5m
  - set: {lever/20: proceed}
  - expect: {train/first: {state: gone, left_by: inside}}
    within: 5m
