format: 1
name: With its check relays down, a switch still obeys only its lock and one clear control
about: The check relays would hide a motor circuit that lacked either. It is tried both ways.
line: ../one-block.yaml
steps:
  - fault: {kind: relay-open, target: relay/A.1NWCKR}
  - fault: {kind: relay-open, target: relay/A.1RWCKR}
  # It lies normal, and has no control; then both; then the other, but under a train.
  - fault: {kind: relay-open, target: relay/A.1NWZR}
  - expect: {switch/A.1: {position: normal}}
    for: 5s
  - repair: {kind: relay-open, target: relay/A.1NWZR}
  - fault: {kind: relay-stuck, target: relay/A.1NWZR}
  - fault: {kind: relay-stuck, target: relay/A.1RWZR}
  - expect: {switch/A.1: {position: normal}}
    for: 5s
  - fault: {kind: shunt, target: circuit/A.R2T}
  - wait: 1s
  - repair: {kind: relay-stuck, target: relay/A.1RWZR}
  - repair: {kind: relay-stuck, target: relay/A.1NWZR}
  - set: {lever/A.1: reverse}
  - expect: {switch/A.1: {position: normal}}
    for: 5s
  - repair: {kind: shunt, target: circuit/A.R2T}
  - expect: {switch/A.1: {position: reverse}}
    within: 15s
  # It lies reverse, and has no control; then both; then the other, but under a train.
  - fault: {kind: relay-open, target: relay/A.1RWZR}
  - expect: {switch/A.1: {position: reverse}}
    for: 5s
  - repair: {kind: relay-open, target: relay/A.1RWZR}
  - fault: {kind: relay-stuck, target: relay/A.1RWZR}
  - fault: {kind: relay-stuck, target: relay/A.1NWZR}
  - expect: {switch/A.1: {position: reverse}}
    for: 5s
  - fault: {kind: shunt, target: circuit/A.R2T}
  - wait: 1s
  - repair: {kind: relay-stuck, target: relay/A.1NWZR}
  - repair: {kind: relay-stuck, target: relay/A.1RWZR}
  - set: {lever/A.1: normal}
  - expect: {switch/A.1: {position: reverse}}
    for: 5s
  - repair: {kind: shunt, target: circuit/A.R2T}
  - expect: {switch/A.1: {position: normal}}
    within: 15s
