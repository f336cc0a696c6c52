format: 1
name: The field comes back with its trains and faults
about: While it is dead no house has energy. It starts again from its checkpoint.
line: nyc-amsterdam
steps:
  - train: {id: "7", enter: west-4, type: freight, speed: 0 mph}
  - fault: {kind: broken-rail, target: circuit/B3-1T}
  - expect: {train/7: {state: running}, signal/B3-1: {aspect: stop-and-proceed}}
    within: 10s
  - fault: {kind: kill, target: location/field}
  - expect:
      location/field: {up: false}
      signal/B?-?: {aspect: stop-and-proceed}
      relay/bridge-?.B?-?HR: {up: false}
    within: 8s
    for: 2s
  - repair: {kind: kill, target: location/field}
  - expect:
      train/7: {track: "4", type: freight}
      signal/B3-1: {aspect: stop-and-proceed}
      signal/B2-1: {aspect: approach}
      signal/B?-[23]: {aspect: clear}
    within: 40s
    for: 3s
