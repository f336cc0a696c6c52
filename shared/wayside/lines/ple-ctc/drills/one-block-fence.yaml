format: 1
name: A slide fence cuts every kind of track that it guards
about: The plant neither feeds nor hears the guarded circuits.
line: ../one-block.yaml
steps:
  - set: {lever/A.2: right, lever/B.2: right}
  - expect: {signal/4E: {aspect: clear}, signal/B.R2: {aspect: clear}}
    within: 1m
  - fault: {kind: rock-slide, target: location/B}
  - expect:
      signal/4E: {aspect: stop-and-proceed}
      signal/B.R2: {aspect: stop}
      circuit/inT: {code: 0}
      relay/B.B.oHR: {up: false}
    within: 15s
    for: 15s
  - set: {lever/A.2: normal}
  - wait: 10s
  - expect: {relay/A.L6XRLR: {up: true}}
    within: 4m
  - expect: {relay/B.R2XSR: {up: false}}
    for: 30s
