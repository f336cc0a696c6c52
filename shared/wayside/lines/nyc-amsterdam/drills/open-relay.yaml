format: 1
name: An open coil fails safe
about: A relay that cannot pick up only ever takes an aspect away.
line: nyc-amsterdam
steps:
  - fault: {kind: relay-open, target: relay/bridge-3.B3-2DR}
  - expect: {circuit/B3-2T: {code: 180}, signal/B3-2: {aspect: approach}, signal/B4-2: {aspect: advance-approach}}
    within: 15s
    for: 10s
  - fault: {kind: relay-open, target: relay/bridge-3.B3-2HR}
  - expect: {signal/B3-2: {aspect: stop-and-proceed}}
    within: 10s
