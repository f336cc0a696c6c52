format: 1
name: Lost telegrams cost time, never safety
about: The next refresh makes good a lost one. When all are lost, the lease runs out and the signals fall.
line: nyc-amsterdam
steps:
  - fault: {kind: loss, target: location/bridge-3, rate: 10%}
  - expect: {signal/*: {aspect: clear}, location/bridge-3: {lapses: 0}}
    for: 10s
  - fault: {kind: loss, target: location/bridge-3, rate: 100%}
  - expect: {signal/B3-?: {aspect: stop-and-proceed}}
    within: 5s
    for: 3s
  - expect: {location/bridge-3: {lapses: {min: 1}}}
  - repair: {kind: loss, target: location/bridge-3}
  - expect: {signal/*: {aspect: clear}}
    within: 30s
