format: 1
name: A conventional feed fails in the tunnel
about: Track 1 has the usual two volts, and too little arrives. Track 2 has enough, and has burnt its coders' contacts.
line: ../conventional-feed.yaml
steps:
  - expect:
      circuit/W2T: {code: 0, amps: {min: 0.29, max: 0.3}}
      circuit/E2T: {code: 0, amps: 0}
      signal/[WE]2: {aspect: stop-and-proceed}
    for: 10s
