format: 1
name: Two neutral relays pole the feed, and three tell what arrives
about: >
  If the relay for reversed polarity fails, no code goes at all. It cannot go as the 120 code of Advance Approach.
line: nyc-batavia
steps:
  - expect: {relay/bridge-4.B4-1PCR: {up: true}, relay/bridge-3.B3-1PPR: {up: true}}
  - set: {lever/CF-1: medium}
  - expect:
      relay/bridge-4.B4-1NCR: {up: true}
      relay/bridge-4.B4-1PCR: {up: false}
      relay/bridge-3.B3-1PPR: {up: false}
      relay/bridge-3.B3-1NPR: {up: true}
      relay/bridge-3.B3-1MR: {up: true}
      signal/B3-1: {aspect: advance-approach-medium}
    within: 30s
  - fault: {kind: relay-open, target: relay/bridge-4.B4-1NCR}
  - expect: {circuit/B3-1T: {code: 0}, signal/B3-1: {aspect: stop-and-proceed}}
    within: 5s
    for: 10s
