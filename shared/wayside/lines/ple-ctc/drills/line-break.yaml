format: 1
name: A break loses only the stations beyond it
about: Stations hang in parallel on the line. The other code line, and the direct wire to QA, are not touched.
line: ple-ctc
steps:
  - fault: {kind: line-break, target: location/PO}
  - set: {lever/DF.69: reverse, lever/PO.61: reverse, lever/CO.41: reverse, lever/QA.1: reverse}
  - press: button/DF.start
  - press: button/PO.start
  - press: button/CO.start
  - expect: {switch/DF.69: {position: reverse}, switch/CO.41: {position: reverse}, switch/QA.1: {position: reverse}}
    within: 30s
  - expect: {lamp/PO.lost: {lit: true}, lamp/BG.lost: {lit: true}, lamp/DF.lost: {lit: false}}
    within: 10m
  - expect: {switch/PO.61: {position: normal}, lamp/CO.lost: {lit: false}}
