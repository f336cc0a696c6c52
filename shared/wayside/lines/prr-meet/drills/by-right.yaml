format: 1
name: A train order makes a freight superior to a passenger train
line: ../by-timetable.yaml
steps:
  - train: {id: X1, type: freight, enter: Z-main, dispatched: true, right_over: "4"}
  - train: {id: "4", enter: Y-main, dispatched: true}
  - expect: {train/4: {state: waiting}, train/X1: {track: main}}
    for: 20m
  - expect: {train/*: {state: gone}}
    within: 60m
