format: 1
name: A plant that restarts under a train starts locked
about: It has forgotten every route, so it takes them all to be locked, and runs time before it frees any.
line: ple-ctc
steps:
  - set: {lever/QA.2: right, lever/DF.70: right}
  - press: button/DF.start
  - train: {id: X1, type: freight, enter: QA-main, cars: 100}
  - expect: {train/X1: {passed: DF.R70}}
    within: 15m
  - fault: {kind: kill, target: location/DF}
  - repair: {kind: kill, target: location/DF}
  - set: {lever/DF.70: normal, lever/DF.69: reverse}
  - press: button/DF.start
  - expect: {switch/DF.69: {position: normal, locked: true}}
    for: 2m 50s
  - expect: {switch/DF.69: {position: reverse}}
    within: 1m
