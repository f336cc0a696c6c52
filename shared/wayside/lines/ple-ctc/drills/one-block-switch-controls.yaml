format: 1
name: A switch moves on one request, and not on none or both
about: Each control relay is opened, and its mate stuck up, in turn.
line: ../one-block.yaml
steps:
  - fault: {kind: relay-stuck, target: relay/A.1RWZR}
  - expect: {switch/A.1: {position: normal}}
    for: 20s
  - set: {lever/A.1: reverse}
  - expect: {switch/A.1: {position: reverse}}
    within: 30s
  - repair: {kind: relay-stuck, target: relay/A.1RWZR}
  - fault: {kind: relay-open, target: relay/A.1RWZR}
  - expect: {switch/A.1: {position: reverse}}
    for: 20s
  - repair: {kind: relay-open, target: relay/A.1RWZR}
  - set: {lever/A.1: normal}
  - expect: {switch/A.1: {position: normal}}
    within: 30s
  - fault: {kind: relay-open, target: relay/A.1NWZR}
  - expect: {switch/A.1: {position: normal}}
    for: 20s
  - repair: {kind: relay-open, target: relay/A.1NWZR}
  - set: {lever/A.1: reverse}
  - expect: {switch/A.1: {position: reverse}}
    within: 30s
  - fault: {kind: relay-stuck, target: relay/A.1NWZR}
  - expect: {switch/A.1: {position: reverse}}
    for: 20s
