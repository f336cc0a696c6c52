format: 1
name: Approach locking runs time only for a train that is coming
about: A shunt in the approach stands in for the train.
line: nyc-amsterdam
steps:
  - fault: {kind: shunt, target: circuit/B1-2T}
  - wait: 15s
  - set: {lever/HF-2: medium}
  - expect: {switch/HF.1: {position: normal}}
    for: 2m 50s
  - expect: {switch/HF.1: {position: reverse}}
    within: 30s
  - repair: {kind: shunt, target: circuit/B1-2T}
  - expect: {signal/HF-2: {aspect: medium-clear}}
    within: 30s
    for: 30s
  - set: {lever/HF-2: main}
  - expect: {switch/HF.1: {position: reverse}}
    for: 3s
  - expect: {switch/HF.1: {position: normal}}
    within: 20s
