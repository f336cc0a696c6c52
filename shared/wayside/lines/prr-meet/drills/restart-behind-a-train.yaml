format: 1
name: A house that restarts behind a train clears nothing against it
about: It has lost its stick, so it takes the train for an opposing one. That is more restrictive, never less.
line: prr-meet
steps:
  - train: {id: A, type: freight, enter: Y-main, length: "1,000 ft"}
  - expect: {train/A: {cleared: 130}}
    within: 10m
  - hold: A
  - expect: {signal/110: {aspect: approach}, signal/100: {aspect: clear}}
    within: 10s
  - fault: {kind: kill, target: location/mp13.0}
  - repair: {kind: kill, target: location/mp13.0}
  - expect: {signal/161: {aspect: stop}, signal/151: {aspect: stop-and-proceed}}
    for: 1m
  - expect: {relay/mp13.0.130SR: {up: false}, signal/110: {aspect: stop-and-proceed}, signal/100: {aspect: stop}}
