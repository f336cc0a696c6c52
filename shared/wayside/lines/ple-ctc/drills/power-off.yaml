format: 1
name: With the a-c. off, controlled signals are approach lit
about: The houses go over to their batteries, and the office's red lamps say so.
line: ple-ctc
steps:
  - fault: {kind: power-loss, target: supply/ac}
  - expect: {signal/QA.R2: {lit: false}, signal/DF.*: {lit: false}, lamp/DF.power-off: {lit: true}}
    within: 1m
  - train: {id: "33", enter: QA-main}
  - expect: {signal/QA.R2: {lit: true}, signal/QA.L6: {lit: false}}
    within: 10s
