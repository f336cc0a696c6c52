format: 1
name: 120 code means two things
about: One polarity gives Advance Approach, and the other Advance Approach Medium.
line: nyc-batavia
steps:
  - set: {lever/CF-1: stop}
  - expect:
      circuit/B3-1T: {code: 120}
      relay/bridge-3.B3-1TR: {following: 120}
      signal/B3-1: {aspect: advance-approach}
    within: 20s
  - set: {lever/CF-1: medium}
  - expect:
      signal/B4-1: {aspect: approach-medium}
      circuit/B3-1T: {code: 120}
      relay/bridge-3.B3-1TR: {up: false}
      relay/bridge-3.B3-1NTR: {following: 120}
      signal/B3-1: {aspect: advance-approach-medium, heads: [green, yellow]}
    within: 30s
    for: 10s
