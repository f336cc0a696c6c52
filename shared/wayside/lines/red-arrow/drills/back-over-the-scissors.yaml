format: 1
name: A car backs from the outside platform across the scissors, into the inside loop
about: Its crew throws the spring switch by hand. Nothing runs forward until they have put it back.
line: red-arrow
steps:
  - train:
      id: a
      enter: A
      destination: ardmore
      stops: [{behind: 21N, then: change-ends}, {behind: "20", then: change-ends}]
  - expect: {train/a: {direction: back}}
    within: 5m
  - set: {lever/19: reverse}
  - expect: {signal/19R: {aspect: restricting}, signal/21N: {aspect: stop}}
    within: 30s
    for: 30s
  - set: {switch/19S: reverse}
  - expect: {train/a: {passed: 21N}, signal/21N: {aspect: stop}, signal/19R: {aspect: restricting}}
    within: 1m
  - expect: {train/a: {passed: 19R, track: inside, direction: forward}}
    within: 1m
  - set: {lever/19: centre}
  - expect: {signal/20: {aspect: stop}}
    for: 2m
  - set: {switch/19S: normal}
  - expect: {train/a: {passed: "20", track: inside}}
    within: 1m
  - expect: {train/a: {state: gone, left_by: outside}}
    within: 5m
