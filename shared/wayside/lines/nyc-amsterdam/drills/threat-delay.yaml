format: 1
name: A late telegram is not believed
about: Telegrams carry the time. Those that are 4 s old are dropped as stale, and the lease runs out.
line: nyc-amsterdam
steps:
  - fault: {kind: delay, target: location/bridge-3, by: 4s}
  - expect: {signal/B3-?: {aspect: stop-and-proceed}}
    within: 5s
    for: 5s
  - expect: {location/bridge-3: {stale: {min: 3}, lapses: {min: 1}}}
  - repair: {kind: delay, target: location/bridge-3}
  - expect: {signal/*: {aspect: clear}}
    within: 30s
