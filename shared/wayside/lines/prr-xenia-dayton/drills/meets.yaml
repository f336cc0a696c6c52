format: 1
name: The dispatcher gets four trains past one another
about: Each is cleared one stretch at a time, and the first to reach a meeting point takes the siding.
line: prr-xenia-dayton
steps:
  - train: {id: "1", enter: Xenia-main, dispatched: true}
  - train: {id: "2", enter: Dayton-main, dispatched: true}
  - train: {id: X71, type: freight, enter: Xenia-main, dispatched: true}
  - train: {id: X72, type: freight, enter: Dayton-main, dispatched: true}
  - expect: {train/1: {state: running}, train/2: {state: running}}
    within: 1m
  - expect: {train/*: {state: gone}, switch/*: {position: normal}, signal/*: {aspect: clear}}
    within: 3h
