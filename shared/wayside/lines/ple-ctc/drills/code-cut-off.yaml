format: 1
name: A code that is cut off is partly applied
about: Each control reaches its relay on its own step. The switch's step gets through, and the signal's does not.
line: ple-ctc
steps:
  - set: {lever/DF.69: reverse, lever/DF.70: right}
  - press: button/DF.start
  - expect: {relay/DF.69RWZR: {up: true}}
    within: 30s
  - fault: {kind: line-break, target: location/DF}
  - expect: {switch/DF.69: {position: reverse}}
    within: 10s
  - expect: {signal/DF.R70: {aspect: stop}, lamp/DF.69-normal: {lit: true}}
    for: 30s
  - expect: {lamp/DF.lost: {lit: true}, lamp/DF.69-normal: {lit: false}}
    within: 5m
  - repair: {kind: line-break, target: location/DF}
  - expect: {lamp/DF.lost: {lit: false}, lamp/DF.69-reverse: {lit: true}, signal/DF.R70: {aspect: stop}}
    within: 5m
