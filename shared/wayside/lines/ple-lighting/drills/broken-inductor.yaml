format: 1
name: A broken winding stops a train at a Clear
about: >
  The engineman has no cause to forestall. He must stop and reset the train stop, and then goes on under the signals.
line: ple-lighting
steps:
  - fault: {kind: inductor-open, target: inductor/5}
  - train: {id: "33", enter: track-1}
  - expect: {train/33: {penalties: 1}, signal/5: {aspect: clear}}
    within: 3m
  - expect: {train/33: {state: stopped, passed: 5}}
    within: 2m
    for: 5s
  - expect: {train/33: {passed: 1, speed_mph: {min: 50}, penalties: 1}}
    within: 5m
