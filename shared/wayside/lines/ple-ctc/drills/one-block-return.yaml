format: 1
name: A call-on against the current of traffic cuts the code off and runs time
about: Whatever is on that track has three minutes to stop.
line: ../one-block.yaml
steps:
  - fault: {kind: shunt, target: circuit/inT}
  - set: {lever/B.3: reverse, lever/B.2: right, lever/B.2-call-on: "on"}
  - expect: {signal/B.R2: {aspect: stop}}
    for: 4m
  - press: button/B.inE
  - press: button/B.start
  - wait: 10s
  - repair: {kind: shunt, target: circuit/inT}
  - expect: {signal/B.R2: {aspect: stop}, circuit/inT: {code: 0}}
    within: 10s
    for: 2m 30s
  - expect: {signal/B.R2: {aspect: restricting}}
    within: 1m
