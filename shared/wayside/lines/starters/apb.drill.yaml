# `wayside drill run drill.yaml` takes these steps in turn.
format: 1
name: A train that leaves Ash holds the headblock at Birch
line: line.yaml
steps:
  # Signals are numbered in tenths of a mile. Even numbers face eastward trains.
  - expect: {signal/51: {aspect: clear}}
  - train: {id: "2", enter: Ash-main}
  - expect: {train/2: {passed: "10"}}
    within: 5m
  - expect: {signal/51: {aspect: stop}}
    within: 10s
  - expect: {train/2: {state: gone}, signal/51: {aspect: clear}}
    within: 30m
