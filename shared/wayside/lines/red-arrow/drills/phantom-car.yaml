format: 1
name: Two failures look like a car on the dead rails
about: The track stick stays down after both are mended, until someone who has seen the crossing clear presses the release.
line: red-arrow
steps:
  - fault: {kind: relay-open, target: relay/69th-street.A12TR}
  - expect: {signal/12: {heads: [yellow]}}
    within: 10s
  - fault: {kind: broken-rail, target: circuit/12T}
  - wait: 10s
  - repair: {kind: relay-open, target: relay/69th-street.A12TR}
  - wait: 10s
  - repair: {kind: broken-rail, target: circuit/12T}
  - expect: {relay/69th-street.12TSR: {up: false}, lamp/highway: {lit: true}}
    for: 10m
  - press: button/highway.release
  - expect: {relay/69th-street.12TSR: {up: true}, lamp/highway: {lit: false}}
    within: 4m
