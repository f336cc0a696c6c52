format: 1
name: A dual-control switch on hand holds the signals over it at Stop
about: The selector lever opens the machine's indication circuits, whichever way the points lie.
line: ple-ctc
steps:
  - set: {lever/DF.70: right}
  - press: button/DF.start
  - expect: {signal/DF.R70: {aspect: clear}}
    within: 1m
  - set: {switch/DF.69: hand}
  - expect: {signal/DF.R70: {aspect: stop}, switch/DF.69: {position: normal, locked: false}}
    within: 2s
    for: 30s
  - set: {switch/DF.69: reverse}
  - expect: {switch/DF.69: {position: reverse}, signal/DF.R70: {aspect: stop}}
    within: 10s
    for: 30s
  - set: {switch/DF.69: normal}
  - wait: 10s
  - set: {switch/DF.69: motor}
  - expect: {switch/DF.69: {position: normal, locked: true}}
    within: 2s
