format: 1
name: An impostor cannot hold a signal clear
about: Fresh telegrams in the field's name say that the rail is whole. They lack the run's key.
line: nyc-amsterdam
steps:
  - fault: {kind: forge, target: location/bridge-3}
  - expect: {location/bridge-3: {unauthentic: {min: 1}}}
    within: 10s
  - fault: {kind: broken-rail, target: circuit/B3-2T}
  - expect: {signal/B3-2: {aspect: stop-and-proceed}, signal/B4-2: {aspect: approach}}
    within: 10s
    for: 6s
  - expect: {signal/B3-1: {aspect: clear}, location/bridge-3: {unauthentic: {min: 6}, lapses: 0}}
