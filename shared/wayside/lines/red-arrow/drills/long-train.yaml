format: 1
name: The road is stopped until the last car is off it
about: The crossing lies from 2,270 to 2,470 ft. The track stick stays down though the front of the train is beyond it.
line: red-arrow
steps:
  - train: {id: m, enter: A, destination: media, cars: 3}
  - expect: {train/m: {front_ft: {min: 2480}}}
    within: 10m
  - hold: m
  - expect: {lamp/highway: {lit: true}, circuit/dead-insideT: {occupied: true}, circuit/14T: {occupied: false}}
    for: 5m
  - release: m
  - expect: {train/m: {state: gone}, lamp/highway: {lit: false}}
    within: 2m
