format: 1
name: The button at 18 lets one car follow another
about: It knocks down the by-pass at once, and holds switch 17 for five seconds. The blue marker alone is no proceed.
line: red-arrow
steps:
  - set: {lever/20: stop}
  - train: {id: first, enter: A, destination: media}
  - train: {id: second, enter: A, destination: sharon-hill}
  - expect: {train/first: {state: stopped, passed: 18}, train/second: {state: stopped, passed: 16}}
    within: 6m
  - hold: second
  - expect: {switch/17: {position: reverse}, signal/18: {heads: [red, green]}}
    within: 40s
  - press: button/18.close-up
  - expect: {signal/18: {aspect: stop, heads: [red, red, blue]}}
    within: 1s
  - release: second
  - expect: {signal/18: {aspect: stop}, switch/17: {position: reverse}, train/second: {state: stopped}}
    for: 4500ms
  - expect: {signal/18: {aspect: restricting, heads: [red, green, blue]}, switch/17: {position: normal}}
    within: 5s
  - expect: {train/second: {state: stopped, passed: 18, track: inside}}
    within: 2m
