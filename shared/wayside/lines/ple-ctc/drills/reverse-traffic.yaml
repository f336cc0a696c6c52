format: 1
name: Traffic turns only when the block is empty and no signal leads into it
about: >
  PO may take the block only on steady energy from DF, and DF sends none while R70 is clear or its time is running.
line: ple-ctc
steps:
  - set: {lever/DF.70: right}
  - press: button/DF.start
  - expect: {signal/DF.R70: {aspect: clear}}
    within: 30s
  - set: {lever/DF-PO.1: east, lever/PO.61: reverse, lever/PO.64: left}
  - press: button/PO.start
  - expect: {signal/PO.L64: {aspect: stop}, signal/DF.R70: {aspect: clear}, lamp/DF-PO.1-west: {lit: true}}
    for: 2m
  - set: {lever/DF.70: normal}
  - press: button/DF.start
  - expect: {signal/PO.L64: {aspect: stop}}
    for: 3m
  - expect: {signal/PO.L64: {aspect: medium-clear}, signal/298E: {aspect: clear}, lamp/DF-PO.1-east: {lit: true}}
    within: 90s
