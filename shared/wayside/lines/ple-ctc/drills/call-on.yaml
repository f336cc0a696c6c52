format: 1
name: A call-on lets a train into a block that cannot be proved clear
about: It gives Restricting and no more, and only where traffic already stands that way.
line: ple-ctc
steps:
  - fault: {kind: broken-rail, target: circuit/285ET}
  - set: {lever/QA.2: right, lever/DF.70: right}
  - press: button/DF.start
  - train: {id: "33", enter: QA-main}
  - expect: {train/33: {state: stopped, passed: 250}}
    within: 15m
  - set: {lever/DF.70-call-on: "on"}
  - press: button/DF.start
  - expect: {signal/DF.R70: {aspect: restricting}}
    within: 30s
  - expect: {train/33: {passed: DF.R70, speed_mph: {max: 15}}, signal/DF.R70: {aspect: stop}}
    within: 1m
