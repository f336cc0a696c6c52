format: 1
name: A train on either track lights both signals
about: On track 1 a train shunts the reverse code. On track 2 it drops 7HR, whose front contact feeds the reverse code.
line: ple-lighting
steps:
  - expect: {circuit/5T: {inverse: true}, circuit/7T: {inverse: false}, "signal/[13]": {lit: false}}
  - train: {id: A, enter: track-2}
  - expect: {train/A: {passed: 7}}
    within: 3m
  - expect:
      circuit/5T: {occupied: false, inverse: false}
      relay/entrance.5-7TRP: {up: false}
      relay/exit.1-3AP: {up: false}
      signal/[13]: {lit: true, aspect: clear}
    within: 8s
  - expect: {train/A: {state: gone}, signal/*: {lit: false, aspect: clear}}
    within: 5m
  - train: {id: B, enter: track-1}
  - expect: {train/B: {passed: 5}}
    within: 3m
  - expect: {relay/entrance.7HR: {up: true}, "signal/[13]": {lit: true}}
    within: 8s
