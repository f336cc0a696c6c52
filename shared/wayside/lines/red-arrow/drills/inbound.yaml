format: 1
name: Two divisions take turns over the spring switch
about: A6 and B6 rest at Stop, and clear for an approaching car, one at a time.
line: red-arrow
steps:
  - expect: {signal/?6: {aspect: stop}, signal/B6A: {aspect: restricting}}
  - train: {id: a, enter: A, destination: media}
  - train: {id: b, enter: B, destination: ardmore}
  - expect: {signal/A6: {aspect: approach}, lamp/A6-approach: {lit: true}, lamp/A6-proceed: {lit: true}}
    within: 10s
  - expect: {train/b: {passed: B6A}, signal/B6A: {aspect: stop}, signal/B6: {aspect: stop}, lamp/B6-approach: {lit: true}}
    within: 1m
  - expect: {signal/B6: {aspect: approach}, train/a: {cleared: 16}, bell/chime-*: {strokes: 2}}
    within: 3m
  - expect: {train/b: {passed: B6}, switch/5: {position: normal}}
    within: 1m
