format: 1
name: Each position of a local lever clears its own dwarf
about: A dwarf clears only over points that indicate for it, and the two that lead across the scissors exclude each other.
line: red-arrow
steps:
  - set: {lever/19: normal, lever/21: normal, lever/9: normal, lever/11: normal}
  - expect: {signal/*N: {heads: [red]}}
  - expect: {"signal/[12][19]N": {aspect: restricting}, signal/9N: {aspect: restricting}, signal/*R: {aspect: stop}}
    within: 10s
  - set: {lever/19: reverse, lever/9: reverse, lever/11: reverse}
  - expect:
      signal/1[19]R: {aspect: restricting}
      signal/9R: {aspect: restricting}
      signal/1[19]N: {aspect: stop}
      signal/9N: {aspect: stop}
    within: 15s
  - set: {lever/21: reverse}
  - expect: {switch/21: {position: reverse}, signal/19R: {aspect: stop}, signal/21?: {aspect: stop}}
    within: 5s
    for: 10s
  - set: {lever/19: normal}
  - expect: {signal/21R: {aspect: restricting}}
    within: 5s
  - fault: {kind: switch-open, target: switch/21}
  - expect: {signal/21R: {aspect: stop}}
    within: 1s
