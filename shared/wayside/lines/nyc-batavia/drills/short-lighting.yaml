format: 1
name: In bad ballast, a relay in multiple does not reach the whole block
about: B2-1 lights as soon as a train is in its block. B3-1, beyond the wet cut, stays dark until the train is well in.
line: nyc-batavia
steps:
  - train: {id: "41", enter: east-1}
  - expect: {train/41: {passed: B1-1}}
    within: 3m
  - expect: {signal/B2-1: {lit: true}}
    within: 5s
  - expect: {train/41: {passed: B2-1}}
    within: 2m
  - expect: {signal/B3-1: {lit: false}, circuit/B2-1T: {occupied: true}}
    for: 15s
  - expect: {signal/B3-1: {lit: true}, train/41: {passed: B2-1, speed_mph: 70}}
    within: 30s
