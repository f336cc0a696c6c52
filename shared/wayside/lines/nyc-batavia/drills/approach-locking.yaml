format: 1
name: Inverse code locks the route, and lights a signal as well
about: >
  Only the two blocks before the home signal have it. With a train in either, a route that is taken away cannot be
  replaced for three minutes.
line: nyc-batavia
steps:
  - expect: {"circuit/B[34]-1T": {inverse: true}, circuit/B2-1T: {inverse: false}, signal/B4-1: {lit: false}}
  - train: {id: "41", enter: east-1}
  - expect: {train/41: {passed: B3-1}}
    within: 6m
  - expect: {signal/B4-1: {lit: true}, relay/corfu.CF-1APR: {up: false}}
    within: 5s
  - set: {lever/CF-1: medium}
  - expect: {signal/CF-1: {aspect: stop}}
    within: 1s
    for: 175s
  - expect: {signal/CF-1: {aspect: medium-clear}}
    within: 10s
  - expect: {train/41: {state: gone}}
    within: 5m
  - expect: {signal/B3-1: {aspect: advance-approach-medium}, "circuit/B[34]-1T": {inverse: true}}
    within: 30s
  - wait: 5s
  - set: {lever/CF-1: main}
  - expect: {signal/CF-1: {aspect: clear}}
    within: 2s
