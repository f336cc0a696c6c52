format: 1
name: An indication is not trusted until news of a throw must have come
about: >
  With A's telegrams 2 s late, a switch is called over and at once called back. The plant still hears it lying as it was
  while the points are moving. It is tried both ways.
line: ../one-block.yaml
steps:
  - set: {lever/A.1: reverse}
  - expect: {switch/A.1: {position: moving}, relay/A.1NWCKR: {up: false}}
    within: 1s
  - expect: {relay/A.1NWCKR: {up: false}}
    for: 9s
  - expect: {switch/A.1: {position: reverse}, relay/A.1?WCKR: {up: true}}
    within: 2s
  - fault: {kind: delay, target: location/A, by: 2s}
  - wait: 5s
  - set: {lever/A.1: normal}
  - wait: 1s
  - set: {lever/A.1: reverse, lever/A.4: right}
  - expect: {signal/A.R4: {aspect: stop}, relay/A.R4.RCR: {up: false}}
    for: 7s
  - expect: {signal/A.R4: {aspect: clear}}
    within: 1m
  - set: {lever/A.4: normal, lever/A.1: normal}
  - expect: {switch/A.1: {position: normal}, relay/A.1?WCKR: {up: true}}
    within: 4m
    for: 20s
  - set: {lever/A.1: reverse}
  - wait: 1s
  - set: {lever/A.1: normal, lever/A.2: right}
  - expect: {signal/A.R2: {aspect: stop}}
    for: 7s
  - expect: {signal/A.R2: {aspect: clear}}
    within: 1m
