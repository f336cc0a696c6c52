format: 1
name: A railcar turns back at Larkspur as another train
about: The signal into the dead end shows a caution. The route out is not lined until the train is nearly due to leave.
line: juniper-junction
steps:
  - set: {lever/dispatcher: auto}
  - train:
      id: "101"
      type: railcar
      enter: west
      stops: [{at: Larkspur, arrive: "6:25", depart: "6:40", becomes: "102"}]
  - expect: {signal/TM.R2: {aspect: approach}}
    within: 20m
  - expect: {train/101: {state: gone, became: "102", late_s: 0}, train/102: {state: stopped, direction: south}}
    within: 20m
  - expect: {signal/TM.L2: {aspect: stop}, train/102: {state: stopped}}
    for: 10m
  - expect: {train/102: {passed: TM.L2, late_s: 0}}
    within: 20m
  - expect: {train/102: {state: gone, passed: AW.L2}}
    within: 30m
