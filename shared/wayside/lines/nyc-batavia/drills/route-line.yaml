format: 1
name: The line wire speaks for the home signal, not for its lever
about: The main route is set just after a fault has put CF-1 to Stop, while B4-1 still has the 180 code from before.
line: nyc-batavia
steps:
  - set: {lever/CF-1: medium}
  - expect: {signal/B4-1: {aspect: approach-medium}}
    within: 30s
    for: 5s
  - fault: {kind: relay-open, target: relay/corfu.CF-1HR}
  - wait: 1.4s
  - set: {lever/CF-1: main}
  - expect: {relay/bridge-4.B4-1LR: {up: false}}
    for: 10s
  - expect: {signal/B4-1: {aspect: approach}}
