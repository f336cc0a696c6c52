format: 1
name: A train that runs past a Stop meets another on the diamond
about: The interlocking can only show red. Nothing here stops an engineman who does not look.
line: juniper-junction
violations: [overrun, collision]
steps:
  - set: {lever/JN.8: right}
  - press: button/JN.start
  - train: {id: V1, type: freight, enter: south, stops: [{at: JN + 600 ft, track: valley, dwell: 30m}]}
  - expect: {train/V1: {state: stopped, passed: JN.R8}}
    within: 10m
  - train: {id: "5", enter: east, engineman: inattentive}
  - expect: {train/5: {state: stopped, passed: JN.L4}}
    within: 5m
