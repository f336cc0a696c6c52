format: 1
name: Of two trains of one class, the one in the inferior direction takes the siding
about: The eastward train is first at X, and would take the siding if the two were equals.
line: ../by-timetable.yaml
steps:
  - train: {id: "3", type: freight, class: 1, enter: Z-main, dispatched: true}
  - train: {id: "4", enter: Y-main, dispatched: true}
  - expect: {train/3: {track: X}, train/4: {track: main}}
    within: 20m
  - expect: {train/*: {state: gone}}
    within: 40m
