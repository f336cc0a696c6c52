format: 1
name: The slide fence stops trains on both tracks
about: Rock leaves the rails whole, so the fence breaks the track circuits for it.
line: ple-ctc
steps:
  - set: {lever/DF.70: right}
  - press: button/DF.start
  - expect: {signal/298: {aspect: approach}}
    within: 30s
  - fault: {kind: rock-slide, target: location/PO}
  - expect: {signal/298: {aspect: stop-and-proceed}, lamp/PO.slide: {lit: true}}
    within: 1m
  - set: {lever/PO.62: left}
  - press: button/PO.start
  - expect: {signal/PO.L62: {aspect: stop}}
    for: 1m
  - repair: {kind: rock-slide, target: location/PO}
  - expect: {signal/298: {aspect: approach}, signal/PO.L62: {aspect: clear}}
    within: 1m
