format: 1
name: A switch stays put while its circuit is shunted
about: It is tried both ways, and two seconds without the shunt do not free it.
line: ../one-block.yaml
steps:
  - fault: {kind: shunt, target: circuit/A.R2T}
  - wait: 10s
  - set: {lever/A.1: reverse}
  - expect: {switch/A.1: {position: normal}}
    for: 20s
  - repair: {kind: shunt, target: circuit/A.R2T}
  - expect: {switch/A.1: {locked: true}}
    for: 2s
  - fault: {kind: shunt, target: circuit/A.R2T}
  - expect: {switch/A.1: {position: normal}}
    for: 20s
  - repair: {kind: shunt, target: circuit/A.R2T}
  - expect: {switch/A.1: {position: reverse}}
    within: 30s
  - fault: {kind: shunt, target: circuit/A.R2T}
  - wait: 10s
  - set: {lever/A.1: normal}
  - expect: {switch/A.1: {position: reverse}}
    for: 20s
  - repair: {kind: shunt, target: circuit/A.R2T}
  - expect: {switch/A.1: {position: normal}}
    within: 30s
