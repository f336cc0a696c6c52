format: 1
name: The acknowledging lever forestalls the train stop
about: >
  An attentive engineman pulls it at Approach. Pulled for one who is asleep, it keeps the brakes off just as well, for
  15 s. Pulled sooner than that, it does nothing.
line: ple-lighting
violations: overrun
steps:
  - fault: {kind: shunt, target: circuit/1T}
  - fault: {kind: shunt, target: circuit/3T}
  - wait: 10s
  - train: {id: awake, enter: track-1}
  - expect: {train/awake: {passed: 5, acknowledging: true, forestalled: 1, penalties: 0}}
    within: 3m
  - expect: {train/awake: {acknowledging: false}}
    within: 15s
  - train: {id: asleep, enter: track-2, engineman: inattentive}
  - wait: 75s
  - acknowledge: asleep
  - expect: {train/asleep: {passed: 7, forestalled: 1, penalties: 0}}
    within: 15s
  - acknowledge: asleep
  - expect: {train/asleep: {passed: 3, forestalled: 1, penalties: 1}}
    within: 2m
