format: 1
name: A platform button crosses a car to the other division
about: The crossover moves only when both signals have stood at Stop, and the signal then shows the other colour.
line: red-arrow
steps:
  - fault: {kind: shunt, target: circuit/A14T}
  - expect: {signal/14: {heads: [green]}}
    within: 5s
  - press: button/14.ardmore
  - expect: {signal/14: {aspect: stop}, switch/9: {position: normal}}
    within: 1s
    for: 7s
  - expect: {switch/9: {position: reverse}, signal/14: {heads: [yellow]}}
    within: 5s
