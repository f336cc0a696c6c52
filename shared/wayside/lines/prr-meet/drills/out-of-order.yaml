format: 1
name: A crew reports a signal that is out of order
about: Rule 560.
line: prr-meet
steps:
  - fault: {kind: lamp-out, target: signal/130}
  - train: {id: A, enter: Y-main, speed: 0 mph, type: freight}
  - expect: {train/A: {passed: 110, reported: null}}
    within: 10m
  - expect: {train/A: {reported: out-of-order}}
    within: 10m
