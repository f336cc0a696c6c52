format: 1
name: Without the train stop, he runs into the train ahead
about: The same engineman and the same signals, with the equipment on his engine cut out.
line: ple-lighting
violations: [overrun, collision]
steps:
  - train: {id: ahead, enter: track-1}
  - expect: {train/ahead: {cleared: 1}}
    within: 5m
  - hold: ahead
  - train: {id: asleep, enter: track-1, engineman: inattentive, train_stop: false}
  - expect: {train/asleep: {passed: 1, speed_mph: {min: 60}, penalties: 0}}
    within: 5m
  - expect: {train/asleep: {state: stopped}}
    within: 2m
