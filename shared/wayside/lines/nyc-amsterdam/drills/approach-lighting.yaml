format: 1
name: Inverse code lights a signal for the full block
about: A train anywhere in the block, even beyond a cut section, shunts the inverse code, and the signal ahead lights.
line: nyc-amsterdam
steps:
  - expect: {signal/B*: {lit: false}, circuit/AM-2T: {inverse: true}}
  - train: {id: "50", type: passenger, enter: west-2}
  - expect:
      circuit/west-2T: {occupied: true}
      circuit/AM-2T: {occupied: false, inverse: false}
      signal/B5-2: {lit: true, aspect: clear}
      signal/B4-2: {lit: false}
    within: 10s
  - expect: {train/50: {passed: B5-2}}
    within: 3m
  - expect: {signal/B4-2: {lit: true}}
    within: 6s
  - expect: {signal/B5-2: {lit: false, aspect: stop-and-proceed}}
    within: 30s
