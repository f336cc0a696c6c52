format: 1
name: An overtaken telegram is dropped
about: Each telegram has the whole state of its link, so only the newest matters.
line: nyc-amsterdam
steps:
  - fault: {kind: reorder, target: location/bridge-3}
  - expect: {location/bridge-3: {out_of_order: {min: 2}}, signal/*: {aspect: clear}}
    within: 30s
  - fault: {kind: broken-rail, target: circuit/B3-2T}
  - expect: {signal/B3-2: {aspect: stop-and-proceed}, signal/B4-2: {aspect: approach}}
    within: 12s
    for: 5s
  - expect: {signal/B3-1: {aspect: clear}, location/bridge-3: {lapses: 0}}
