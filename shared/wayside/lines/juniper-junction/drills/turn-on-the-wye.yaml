format: 1
name: An engine turns on the wye
about: It runs up one leg, backs down the other, and goes home facing the way that it runs.
line: juniper-junction
steps:
  - set: {lever/dispatcher: auto}
  - train:
      id: E7
      type: engine
      enter: west
      destination: west
      stops: [{behind: JN.L6, then: reverse}, {behind: JN.L4, then: reverse}]
  - expect: {train/E7: {track: hill, direction: south, backing: true, state: stopped}}
    within: 20m
  - expect: {train/E7: {track: east-leg, backing: true, speed_mph: {max: 15}}, switch/JN.5: {position: reverse}}
    within: 5m
  - expect: {train/E7: {passed: JN.L4, direction: west, backing: false}}
    within: 10m
  - expect: {train/E7: {state: gone, passed: AW.L2}}
    within: 20m
