format: 1
name: A train is stopped before it is let on to an occupied track at a block station
about: Rule 557.
line: ../by-timetable.yaml
steps:
  - train: {id: "4", enter: Y-main, stops: [{at: mp 16.8, track: main, dwell: 30m}]}
  - train: {id: "6", enter: Y-main}
  - expect: {train/6: {state: stopped, passed: 150}, signal/160: {aspect: stop-and-proceed}}
    within: 30m
  - expect: {train/6: {reported: entering, passed: 160}}
    within: 2m
