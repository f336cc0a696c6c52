format: 1
name: The train stop halts an inattentive engineman
about: He does not forestall at the Approach, so the inductor applies the brakes, a block short of the train ahead.
line: ple-lighting
steps:
  - train: {id: ahead, enter: track-1}
  - expect: {train/ahead: {cleared: 1}}
    within: 5m
  - hold: ahead
  - train: {id: asleep, enter: track-1, engineman: inattentive}
  - expect: {train/asleep: {state: stopped, passed: 5, penalties: 1}}
    within: 5m
  - expect: {train/asleep: {passed: 1, speed_mph: {max: 15}}}
    within: 10m
    for: 10m
