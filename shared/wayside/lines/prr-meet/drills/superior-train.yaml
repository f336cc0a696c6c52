format: 1
name: The superior train holds the main
about: The passenger train is first at X. It waits on the main track, and the freight takes the siding.
line: prr-meet
steps:
  - train: {id: X2, type: freight, enter: Z-main, dispatched: true}
  - train: {id: "1", enter: Y-main, dispatched: true}
  - expect: {train/1: {state: stopped, passed: 160, track: main}, train/X2: {state: running, track: main}}
    within: 15m
  # The freight stops once, at the red signal, while its brakeman opens the switch.
  - expect: {switch/X-east: {position: reverse}, train/X2: {passed: 181}}
    within: 15m
  - expect: {train/1: {passed: 170}, train/X2: {track: X}}
    within: 15m
  - expect: {train/*: {state: gone}, switch/*: {position: normal}}
    within: 40m
