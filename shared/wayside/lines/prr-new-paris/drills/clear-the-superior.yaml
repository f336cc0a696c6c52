format: 1
name: A freight keeps out of a passenger train's way
about: >
  The stretch from A to B is empty when the freight comes to A, but the passenger train would have to wait for it at B.
  So the freight takes siding at A, and the passenger train never stops.
line: prr-new-paris
steps:
  - train: {id: "2", enter: New-Paris-main, dispatched: true}
  - wait: 6m
  - train: {id: X71, type: freight, enter: Wolf-Creek-main, dispatched: true}
  - expect: {train/2: {state: running}}
    for: 16m
  - expect: {train/X71: {track: A}, train/2: {state: running, track: main}}
  - expect: {train/2: {state: running}, train/X71: {track: A}}
    for: 4m
  - expect: {train/2: {passed: 71, speed_mph: 60}, train/X71: {track: A}}
    within: 3m
  - expect: {train/*: {state: gone}, switch/*: {position: normal}}
    within: 90m
