format: 1
name: The signalman keeps a train in the siding while another is coming up behind
about: >
  Rules 555d and 555e. The freight reports clear at X. Its meet is over and its headblock clears, but a passenger train
  has left Y and is free to run to the switch. The freight has permission to enter only when that has gone by.
line: ../by-timetable.yaml
steps:
  - train: {id: X2, type: freight, enter: Y-main, length: "1,000 ft", take: X, meet: {"3": X}}
  - expect: {train/X2: {track: X, reported: clear}}
    within: 30m
  - train: {id: "3", enter: Z-main, stops: [{at: mp 16.6, then: leave}]}
  - expect: {train/3: {passed: 181}}
    within: 20m
  - train: {id: "4", enter: Y-main}
  - expect: {train/3: {state: gone}, signal/170: {aspect: clear}}
    within: 10m
  - expect: {switch/X-east: {position: normal}, train/X2: {reported: clear}}
    for: 2m
  - expect: {train/4: {passed: 170}, train/X2: {track: X}}
    within: 10m
  - expect: {train/X2: {reported: entering}, switch/X-east: {position: reverse}}
    within: 10m
  - expect: {train/*: {state: gone}}
    within: 30m
