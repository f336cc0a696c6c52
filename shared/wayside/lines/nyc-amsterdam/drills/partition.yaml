format: 1
name: A house that is cut off protects itself
about: Its leases run out at both ends, so its signals and those in its rear fall.
line: nyc-amsterdam
steps:
  - fault: {kind: partition, target: location/bridge-3}
  - expect: {signal/B3-?: {aspect: stop-and-proceed, lit: false}}
    within: 5s
  - expect:
      signal/B3-?: {aspect: stop-and-proceed}
      signal/B4-[24]: {aspect: stop-and-proceed}
      signal/B2-[13]: {aspect: stop-and-proceed}
    within: 4s
    for: 4s
  - repair: {kind: partition, target: location/bridge-3}
  - expect: {signal/*: {aspect: clear}}
    within: 30s
