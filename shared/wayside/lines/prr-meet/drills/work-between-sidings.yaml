format: 1
name: A train with work to do clears a superior train that is following it
about: Rule 555a. With no work short of Z it would have run ahead.
line: ../by-timetable.yaml
steps:
  - train: {id: X2, type: freight, enter: Y-main, dispatched: true, stops: [{at: mp 20, dwell: 30m}]}
  - wait: 1m
  - train: {id: "4", enter: Y-main, dispatched: true, times: {X: "6:22"}}
  - expect: {train/X2: {track: X}, train/4: {passed: 170}}
    within: 35m
  - expect: {train/*: {state: gone}}
    within: 90m
