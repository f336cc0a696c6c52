format: 1
name: A paused house does not wake into the past
about: A rail breaks while it is frozen. The telegrams that waited for it say otherwise, and are dropped as stale.
line: nyc-amsterdam
steps:
  - fault: {kind: pause, target: location/bridge-3}
  - expect: {signal/B3-?: {aspect: stop-and-proceed}}
    within: 5s
  - fault: {kind: broken-rail, target: circuit/B3-2T}
  - wait: 4s
  - repair: {kind: pause, target: location/bridge-3}
  - expect: {signal/B3-2: {aspect: stop-and-proceed}}
    for: 6s
  - expect:
      signal/B3-[134]: {aspect: clear}
      signal/B3-2: {aspect: stop-and-proceed}
      signal/B4-2: {aspect: approach}
      location/bridge-3: {lapses: {min: 1}}
    within: 30s
