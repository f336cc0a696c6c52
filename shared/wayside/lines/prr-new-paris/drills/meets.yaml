format: 1
name: The dispatcher gets four trains past one another
about: Each is cleared one stretch at a time, and the first to reach a meeting point takes the siding.
line: prr-new-paris
steps:
  - train: {id: "1", enter: Wolf-Creek-main, dispatched: true}
  - train: {id: "2", enter: New-Paris-main, dispatched: true}
  - train: {id: X71, type: freight, enter: Wolf-Creek-main, dispatched: true}
  - train: {id: X72, type: freight, enter: New-Paris-main, dispatched: true}
  - expect: {train/1: {state: running}, train/2: {state: running}}
    within: 1m
  - expect: {train/*: {state: gone}, switch/*: {position: normal}, signal/*: {aspect: clear}}
    within: 3h
