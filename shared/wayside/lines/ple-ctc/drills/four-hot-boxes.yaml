format: 1
name: Four hot boxes, and three storages
about: >
  The analyzer holds three alarms and says that it lost a fourth. They outlast the office, and the toggle stops the
  train.
line: ple-ctc
steps:
  - set: {lever/RP.22: left, lever/EG.32: left}
  - press: button/RP.start
  - press: button/EG.start
  - train:
      id: X2
      type: freight
      enter: RK-main
      cars: 60
      hotboxes:
        - {car: 7, side: north}
        - {car: 19, side: south, degrees: 160}
        - {car: 33, side: south}
        - {car: 58, side: north}
  - expect: {readout/EG: {car: 7, side: north, alarm: temperature}}
    within: 15m
  - set: {lever/CO.hotbox: "on", lever/CO.42: left}
  - press: button/CO.start
  - expect: {readout/EG: {car: 7, waiting: true, overflow: true}, signal/CO.L42: {aspect: stop, heads: [red, lunar]}}
    within: 2m
  - fault: {kind: kill, target: location/office}
  - repair: {kind: kill, target: location/office}
  - expect: {readout/EG: {car: 7, waiting: true, overflow: true}}
    within: 5m
  - press: button/EG.cancel
  - expect: {readout/EG: {car: 19, side: south, alarm: differential, waiting: true}, lamp/EG.south-D: {lit: true}}
    within: 2m
  - press: button/EG.cancel
  - expect: {readout/EG: {car: 33, alarm: temperature, waiting: false}}
    within: 1m
  - press: button/EG.cancel
  - expect: {readout/EG: {alarm: normal, overflow: false}, train/X2: {state: stopped, passed: EG.L32}}
    within: 2m
