format: 1
name: An engine cuts off, runs through a plant, and is called back on to its cars
about: >
  The cars stand on one-way track. A plain call-on cannot lead there: it takes the auxiliary button for that track, and
  three minutes.
line: ple-ctc
steps:
  - set: {lever/QA.2: right}
  - train:
      id: X1
      type: freight
      enter: QA-main
      cars: 40
      stops:
        - {at: DF - 1000 ft, set_out: all}
        - {behind: DF.L70, then: reverse}
        - {pick_up: X1-cars, then: reverse}
  - expect: {train/X1: {cars: 0}}
    within: 15m
  - expect: {train/X1-cars: {cars: 40, state: stopped}}
  - set: {lever/DF.70: right}
  - press: button/DF.start
  - expect: {train/X1: {passed: DF.R70, direction: east, state: stopped}, signal/250: {aspect: stop-and-proceed}}
    within: 5m
  - set: {lever/DF.70: left, lever/DF.70-call-on: "on"}
  - press: button/DF.start
  - expect: {signal/DF.L70: {aspect: stop}, train/X1: {passed: DF.R70}}
    for: 4m
  - press: button/DF.1E
  - press: button/DF.start
  - expect: {signal/DF.L70: {aspect: stop}}
    for: 3m
  - expect: {signal/DF.L70: {aspect: restricting}, lamp/DF.exit-1-east: {lit: true}}
    within: 30s
  - expect: {train/X1: {passed: DF.L70, cars: 40, direction: west}, train/X1-cars: {became: X1}}
    within: 5m
  - wait: 2m
  - expect: {signal/DF.L70: {aspect: stop}, signal/DF.R70: {aspect: stop}, train/X1: {state: stopped, backing: false}}
    for: 1m
  - set: {lever/DF.70: right, lever/DF.70-call-on: "off"}
  - press: button/DF.start
  - expect: {signal/DF.R70: {aspect: clear}}
    within: 30s
  - expect: {train/X1: {passed: 298, cars: 40}, signal/250: {aspect: approach}, lamp/DF.69-locked: {lit: false}}
    within: 10m
