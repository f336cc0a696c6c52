format: 1
name: A cut section cures foreign current
about: >
  The same stray current flows in both tracks. It holds the relay of the whole block up, so that it follows no code;
  in the block that is cut in two, each half gathers too little.
line: ple-coded
steps:
  - fault: {kind: foreign-current, target: circuit/mp2.9-2T, volts: 0.06}
  - fault: {kind: foreign-current, target: circuit/mp2.9-1T, volts: 0.06}
  - fault: {kind: foreign-current, target: circuit/mp2.9-1FT, volts: 0.06}
  - expect:
      circuit/mp2.9-2T: {code: steady}
      relay/mp2.9.mp2.9-2TR: {up: true, following: 0}
      signal/mp2.9-2: {aspect: stop-and-proceed}
      circuit/mp2.9-1T: {code: 180}
      signal/mp2.9-1: {aspect: clear}
    within: 10s
    for: 20s
