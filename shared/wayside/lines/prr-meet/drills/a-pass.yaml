format: 1
name: A freight takes siding to let a passenger train by
about: It waits in the clear until the other has gone by and the headblock shows Approach, then pulls out behind it.
line: prr-meet
steps:
  - train: {id: X1, type: freight, enter: Y-main, take: X, meet: {"1": X}}
  - expect: {train/X1: {state: stopped, track: X}, switch/X-*: {position: normal}, "signal/1[67]0": {aspect: clear}}
    within: 30m
    for: 5m
  - train: {id: "1", enter: Y-main}
  - expect: {train/1: {passed: 170, speed_mph: 60}, train/X1: {state: stopped, track: X}}
    within: 15m
  - expect: {switch/X-east: {position: reverse}, switch/X-east-derail: {position: reverse}, train/1: {cleared: 180}}
    within: 5m
  - expect: {train/*: {state: gone}, switch/*: {position: normal}}
    within: 40m
