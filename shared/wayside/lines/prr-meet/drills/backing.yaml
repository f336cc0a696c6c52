format: 1
name: A train does not go back into a block without orders
about: Rule 555c. The signal that it now faces is clear, but it stops there until its conductor has telephoned.
line: prr-meet
steps:
  - train: {id: A, enter: Y-main, stops: [{at: mp 13.5, then: reverse}]}
  - expect: {train/A: {state: stopped, direction: west, front_ft: {max: 68800}}, signal/131: {aspect: clear}}
    within: 20m
  - expect: {train/A: {state: stopped, reported: null}}
    for: 100s
  - expect: {train/A: {reported: backing, passed: 131}}
    within: 2m
