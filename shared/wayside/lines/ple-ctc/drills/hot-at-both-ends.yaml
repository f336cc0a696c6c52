format: 1
name: Temperature and differential are reported apart
about: One hot box lights both lamps for its side. An axle that is hot at both ends lights only temperature.
line: ple-ctc
steps:
  - set: {lever/RP.22: left, lever/EG.32: left}
  - press: button/RP.start
  - press: button/EG.start
  - train:
      id: X2
      type: freight
      enter: RK-main
      hotboxes: [{car: 7, side: north}, {car: 19, side: north}, {car: 19, side: south}]
  - expect:
      readout/EG: {car: 7, alarm: temperature, waiting: true}
      lamp/EG.north-[TD]: {lit: true}
      lamp/EG.south-N: {lit: true}
    within: 15m
  - press: button/EG.cancel
  - expect: {readout/EG: {car: 19, side: north}, lamp/EG.north-T: {lit: true}, lamp/EG.north-D: {lit: false}}
    within: 2m
