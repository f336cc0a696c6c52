format: 1
name: A signal is cleared from the office, twenty seconds away
about: >
  The control goes out in code. DF takes its steady energy off the block, PO answers with code, and the signals clear
  from the far end back.
line: ple-ctc
steps:
  - expect:
      signal/DF.R70: {aspect: stop, lit: true}
      signal/285: {aspect: stop-and-proceed, lit: false}
      circuit/285T: {code: steady}
      lamp/DF.70-stop: {lit: true}
  - set: {lever/DF.70: right}
  - expect: {lamp/DF.exit-1-west: {lit: true}, signal/DF.R70: {aspect: stop}}
    within: 2s
    for: 10s
  - press: button/DF.start
  - expect:
      signal/298: {aspect: approach, lit: true}
      signal/285: {aspect: clear, lit: true}
      signal/DF.R70: {aspect: clear}
      switch/DF.69: {locked: true}
      lamp/DF.70-right: {lit: false}
    within: 20s
  - expect: {lamp/DF.70-right: {lit: true}, lamp/DF.69-locked: {lit: true}, lamp/DF-PO.1: {lit: false}}
    within: 40s
