format: 1
name: A route taken from a train stays locked for three minutes
about: The train may be too close to stop, so the switch that the dispatcher asks for does not move until time has run.
line: ple-ctc
steps:
  - set: {lever/QA.2: right, lever/DF.70: right}
  - press: button/DF.start
  - train: {id: "33", enter: QA-main}
  - expect: {train/33: {passed: 250}}
    within: 10m
  - set: {lever/DF.70: normal, lever/DF.69: reverse}
  - press: button/DF.start
  - expect: {signal/DF.R70: {aspect: stop}}
    within: 30s
  - expect: {switch/DF.69: {position: normal, locked: true}}
    for: 2m 55s
  - expect: {switch/DF.69: {position: reverse}, train/33: {state: stopped, passed: 250}}
    within: 20s
