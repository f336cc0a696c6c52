# `wayside drill run drill.yaml` takes these steps in turn.
format: 1
name: The office clears a signal, and two trains meet
line: line.yaml
steps:
  # Move a lever, then press the plant's start button to send the code.
  - set: {lever/AshW.2: right}
  - press: button/AshW.start
  - expect: {signal/AshW.R2: {aspect: approach}, lamp/AshW.2-right: {lit: true}}
    within: 1m
  - set: {lever/dispatcher: auto}
  - train: {id: "2", enter: west}
  - train: {id: "1", enter: east}
  - expect: {train/*: {state: gone}}
    within: 1h
