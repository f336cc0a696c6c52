format: 1
name: A telegram counts only once
about: Sequence numbers drop each second copy, and no signal notices.
line: nyc-amsterdam
steps:
  - fault: {kind: duplicate, target: location/bridge-3}
  - expect: {signal/*: {aspect: clear}, location/bridge-3: {lapses: 0}}
    for: 8s
  - expect: {location/bridge-3: {repeated: {min: 4}}, location/field: {repeated: {min: 4}}}
