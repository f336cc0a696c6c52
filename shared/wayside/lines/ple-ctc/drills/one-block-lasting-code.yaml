format: 1
name: Behind a train, code from beyond a cut section must last before it is taken
about: Shunts stand in for the train. The block from 2E to 3E has a cut section in it.
line: ../one-block.yaml
steps:
  - set: {lever/A.2: right}
  - expect: {signal/2E: {aspect: clear}, signal/A.R2: {aspect: clear}}
    within: 1m
  - fault: {kind: shunt, target: circuit/2ET}
  - expect: {relay/mp2.2ESR: {up: true}}
    within: 5s
    for: 10s
  - repair: {kind: shunt, target: circuit/2ET}
  - expect: {signal/2E: {aspect: stop-and-proceed}}
    for: 5s
  - expect: {signal/2E: {aspect: clear}}
    within: 5s
