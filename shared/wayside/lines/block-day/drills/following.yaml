format: 1
name: Signals clear behind a train, and light ahead of it
line: block-day
steps:
  - expect: {signal/b0*: {aspect: clear, lit: false}}
  - train: {id: "1", enter: west-1}
  - expect:
      train/1: {cleared: b03-1}
      signal/b01-1: {aspect: clear, lit: false}
      signal/b02-1: {aspect: approach, lit: false}
      signal/b03-1: {aspect: stop-and-proceed, lit: false}
      signal/b04-1: {aspect: clear, lit: true}
    within: 5m
