format: 1
name: Two seconds of lost shunt over a switch release nothing
about: >
  The track relay picks up under the train, but its repeater takes six seconds. The switch moves once the train has
  really gone.
line: ple-ctc
steps:
  - set: {lever/QA.2: right, lever/DF.70: right}
  - press: button/DF.start
  - train: {id: X1, type: freight, enter: QA-main, cars: 100}
  - expect: {train/X1: {passed: 250}}
    within: 15m
  - set: {lever/DF.69: reverse}
  - press: button/DF.start
  - expect: {circuit/285ET: {occupied: true}}
    within: 5m
  - wait: 10s
  - fault: {kind: shunt-loss, target: circuit/DF.R70T}
  - wait: 2s
  - expect: {relay/DF.R70TR: {up: true}, circuit/DF.R70T: {occupied: true}}
  - repair: {kind: shunt-loss, target: circuit/DF.R70T}
  - expect: {switch/DF.69: {position: normal, locked: true}}
    for: 30s
  - expect: {switch/DF.69: {position: reverse}, circuit/DF.R70T: {occupied: false}}
    within: 1m
