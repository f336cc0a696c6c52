format: 1
name: Arrows show which way a train will come from RK
about: RK's routes are chosen at another machine. The office learns of one when a train approaches it.
line: ple-ctc
steps:
  - expect: {lamp/RK.exit-*: {lit: false}}
  - train: {id: "34", enter: RK-main}
  - expect: {lamp/RK.exit-2-east: {lit: true}, lamp/RK.exit-6-east: {lit: false}, train/34: {passed: null}}
    within: 30s
  - expect: {train/34: {cleared: RK.L6, state: stopped}, lamp/RK.exit-*: {lit: false}}
    within: 10m
  - set: {lever/RK.L6: medium}
  - wait: 4m
  - train: {id: X2, type: freight, enter: RK-main}
  - expect: {lamp/RK.exit-6-east: {lit: true}, lamp/RK.exit-2-east: {lit: false}, switch/RK.5: {position: reverse}}
    within: 1m
  - expect: {train/X2: {track: "6", state: stopped, passed: RK.L6}, lamp/RK.exit-*: {lit: false}}
    within: 10m
