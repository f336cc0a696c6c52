format: 1
name: A car that crosses the scissors has it to itself
about: Signal 20 stays at Stop from when 22 clears until the car is across and switch 21 is normal again.
line: red-arrow
steps:
  - set: {lever/20: stop}
  - train: {id: first, enter: A, destination: media}
  - train: {id: second, enter: A, destination: sharon-hill}
  - expect: {signal/22: {aspect: approach}, switch/21: {position: reverse}}
    within: 8m
  - set: {lever/20: proceed}
  - expect: {train/second: {passed: 22}}
    within: 1m
  - hold: second
  - expect: {signal/20: {aspect: stop}, switch/21: {position: reverse, locked: true}}
    for: 1m
  - release: second
  - expect: {signal/20: {aspect: approach}, switch/21: {position: normal}, train/second: {passed: 14}}
    within: 3m
