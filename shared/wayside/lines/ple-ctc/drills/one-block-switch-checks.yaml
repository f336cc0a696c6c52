format: 1
name: A switch's motor waits for its check relay to fall
about: A check relay that sticks up stops the motor, and one that sticks down stops the signal.
line: ../one-block.yaml
steps:
  - fault: {kind: relay-stuck, target: relay/A.1NWCKR}
  - set: {lever/A.1: reverse}
  - expect: {switch/A.1: {position: normal}}
    for: 10s
  - repair: {kind: relay-stuck, target: relay/A.1NWCKR}
  - expect: {switch/A.1: {position: reverse}}
    within: 10s
    for: 10s
  - fault: {kind: relay-stuck, target: relay/A.1RWCKR}
  - set: {lever/A.1: normal}
  - expect: {switch/A.1: {position: reverse}}
    for: 10s
  - repair: {kind: relay-stuck, target: relay/A.1RWCKR}
  - expect: {switch/A.1: {position: moving}, relay/A.1RWCKR: {up: false}}
    within: 1s
  - expect: {relay/A.1RWCKR: {up: false}}
    for: 9s
  - set: {lever/A.2: right}
  - expect: {signal/A.R2: {aspect: clear}}
    within: 1m
  - fault: {kind: relay-stuck, target: relay/A.R2.RCR}
  - fault: {kind: relay-open, target: relay/A.1NWCKR}
  - expect: {signal/A.R2: {aspect: stop}}
    within: 1s
  - repair: {kind: relay-stuck, target: relay/A.R2.RCR}
  - set: {lever/A.2: normal}
  - wait: 4m
  # A throw is over only when its own indication can be trusted. Until then the other check relay stays down.
  - expect: {relay/A.1RWCKR: {up: false}, relay/A.1RWTER: {up: false}}
    for: 10s
  - fault: {kind: relay-stuck, target: relay/A.1RWTER}
  - expect: {relay/A.1RWCKR: {up: false}}
    for: 1s
  - repair: {kind: relay-stuck, target: relay/A.1RWTER}
  - repair: {kind: relay-open, target: relay/A.1NWCKR}
  - fault: {kind: relay-open, target: relay/A.1RWCKR}
  - set: {lever/A.1: reverse}
  - wait: 10s
  - expect: {switch/A.1: {position: reverse}, relay/A.1NWCKR: {up: false}, relay/A.1NWTER: {up: false}}
    for: 10s
  - fault: {kind: relay-stuck, target: relay/A.1NWTER}
  - expect: {relay/A.1NWCKR: {up: false}}
    for: 1s
