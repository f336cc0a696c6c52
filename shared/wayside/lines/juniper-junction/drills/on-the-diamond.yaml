format: 1
name: A train on the diamond holds both roads
about: >
  The Valley's route locks the main line's out. Cars that are then left on the diamond go on doing so, after their engine
  has gone, but the west leg of the wye stays free.
line: juniper-junction
steps:
  - set: {lever/JN.8: right}
  - press: button/JN.start
  - expect: {signal/JN.R8: {aspect: clear}}
    within: 1m
  - set: {lever/JN.2: right}
  - press: button/JN.start
  - expect: {signal/JN.R2: {aspect: stop}}
    for: 1m
  - train: {id: V1, type: freight, enter: south, cars: 8, stops: [{at: JN + 420 ft, track: valley, set_out: all}]}
  - expect: {train/V1: {state: gone}, train/V1-cars: {state: stopped, engine: false}}
    within: 15m
  - expect: {signal/JN.R2: {aspect: stop}}
    for: 5m
  - remove: V1-cars
  - expect: {signal/JN.R2: {aspect: clear}}
    within: 1m
