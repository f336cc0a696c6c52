format: 1
name: A switch that cannot close clears no signal
about: >
  Indication locking: the route needs the points proved over, not merely asked for.
line: ple-ctc
steps:
  - fault: {kind: switch-obstructed, target: switch/DF.69}
  - set: {lever/DF.69: reverse, lever/DF.70: right}
  - press: button/DF.start
  - expect: {switch/DF.69: {position: moving}, lamp/DF.69-normal: {lit: false}, lamp/DF.69-reverse: {lit: false}}
    within: 1m
  - expect: {signal/DF.R70: {aspect: stop}}
    for: 1m
  - repair: {kind: switch-obstructed, target: switch/DF.69}
  - expect: {signal/DF.R70: {aspect: slow-clear}}
    within: 10s
  - fault: {kind: switch-open, target: switch/DF.69}
  - expect: {signal/DF.R70: {aspect: stop}}
    within: 5s
