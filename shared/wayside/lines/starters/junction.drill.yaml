# `wayside drill run drill.yaml` takes these steps in turn.
format: 1
name: A train turns on the wye while another crosses the diamond
line: line.yaml
steps:
  - set: {lever/dispatcher: auto}
  - train: {id: X1, type: freight, enter: south}
  # It stops behind the signal at each corner, and reverses.
  - train: {id: "1", enter: west, stops: [{behind: JN.L6, then: reverse}, {behind: JN.L4, then: reverse}]}
  - expect: {train/1: {track: east-leg, backing: true}}
    within: 20m
  - expect: {train/1: {direction: west, backing: false}}
    within: 10m
  - expect: {train/*: {state: gone}}
    within: 20m
