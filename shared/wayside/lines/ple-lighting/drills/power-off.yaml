format: 1
name: The batteries take over, and in the end run down
about: >
  Approach lighting stays in effect on battery. The track cells go first, after about four and a half days, and the
  signals fail safe.
line: ple-lighting
steps:
  - fault: {kind: power-loss, target: supply/ac}
  - expect: {signal/*: {aspect: clear, lit: false}}
    for: 1m
  - expect: {relay/*.POR: {up: false}}
  - train: {id: A, enter: track-1}
  - expect: {signal/5: {aspect: clear, lit: true}, signal/1: {lit: false}}
    within: 10s
  - expect: {supply/1-cell: {live: false}, signal/*: {aspect: stop-and-proceed}}
    within: 110h
  - expect: {supply/exit-battery: {live: false, charge: 0}, signal/*: {aspect: stop-and-proceed, lit: false}}
    within: 700h
  - repair: {kind: power-loss, target: supply/ac}
  - expect: {signal/*: {aspect: clear}}
    within: 30s
