format: 1
name: A damaged telegram is never read
about: One wrong bit spoils the digest. With every telegram damaged, the link is as good as cut.
line: nyc-amsterdam
steps:
  - fault: {kind: corrupt, target: location/bridge-3}
  - expect: {signal/B3-?: {aspect: stop-and-proceed}}
    within: 5s
    for: 3s
  - expect: {location/bridge-3: {unauthentic: {min: 4}, lapses: {min: 1}}}
  - repair: {kind: corrupt, target: location/bridge-3}
  - expect: {signal/*: {aspect: clear}}
    within: 30s
