format: 1
name: 120 code clears a signal and leaves the block light on
about: >
  R70 stays at Stop behind a train until it is cleared again. With the train two signals ahead it shows Clear, on 120
  code.
line: ple-ctc
steps:
  - set: {lever/QA.2: right, lever/DF.70: right}
  - press: button/DF.start
  - train: {id: "33", enter: QA-main}
  - expect: {train/33: {state: stopped, passed: 298}}
    within: 20m
  - expect: {signal/DF.R70: {aspect: stop}, signal/QA.R2: {aspect: stop}, bell/office.approach: {strokes: 1}}
  - press: button/DF.start
  - expect: {circuit/285ET: {code: 120}, signal/DF.R70: {aspect: clear}}
    within: 30s
  - expect: {lamp/DF-PO.1: {lit: true}, signal/285: {aspect: approach}, signal/298: {aspect: stop-and-proceed, lit: true}}
    for: 1m
