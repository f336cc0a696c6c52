format: 1
name: A train that does not shunt is not there
about: A wrong-side fault. Over rusty rails the code runs past the wheels, and the signal stays Clear behind the train.
line: ple-lighting
violations: [false-proceed]
steps:
  - fault: {kind: shunt-loss, target: circuit/5T}
  - train: {id: A, enter: track-1}
  - expect: {train/A: {cleared: 5}}
    within: 3m
  - expect: {circuit/5T: {occupied: true, code: 180}, signal/5: {aspect: clear}}
    for: 20s
