format: 1
name: Green at 16 is for Media and Sharon Hill
about: >
  The signal offers each colour in turn. The motorman moves on green, and that alone lines him for the inside loop.
line: red-arrow
steps:
  - train: {id: m, enter: A, destination: sharon-hill}
  - expect: {signal/16: {heads: [yellow]}, train/m: {passed: A6}}
    within: 2m
  - expect: {train/m: {passed: 16}}
    within: 2m
  - expect:
      relay/69th-street.16GSR: {up: true}
      relay/69th-street.17N19NSR: {up: true}
      switch/1[79]: {position: normal}
      signal/18: {heads: [red, green]}
      signal/16: {aspect: stop}
    within: 5s
  - expect: {train/m: {state: gone, left_by: inside}}
    within: 5m
