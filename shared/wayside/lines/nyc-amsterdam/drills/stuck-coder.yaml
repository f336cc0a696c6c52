format: 1
name: Steady energy is no code
about: A stuck coder holds the track relay up, but a decoder passes only pulses. The signal goes to red.
line: nyc-amsterdam
steps:
  - fault: {kind: coder-stuck, target: circuit/B3-2T}
  - expect:
      circuit/B3-2T: {code: steady}
      relay/bridge-3.B3-2TR: {up: true, following: 0}
      relay/bridge-3.B3-2HR: {up: false}
      signal/B3-2: {aspect: stop-and-proceed}
    within: 10s
    for: 15s
  - repair: {kind: coder-stuck, target: circuit/B3-2T}
  - expect: {signal/B3-2: {aspect: clear}}
    within: 10s
