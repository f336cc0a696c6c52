format: 1
name: Crossed leads let an inattentive engineman by
about: The inductor at the Approach does nothing. The one at the red signal acts, but 80 ft is no room to stop in.
line: ple-lighting
violations: overrun
steps:
  - fault: {kind: inductor-short, target: inductor/5}
  - fault: {kind: shunt, target: circuit/1T}
  - expect: {signal/5: {aspect: approach}, inductor/5: {winding: closed}}
    within: 10s
  - train: {id: asleep, enter: track-1, engineman: inattentive}
  - expect: {train/asleep: {passed: 5, penalties: 0}}
    within: 3m
  - expect: {train/asleep: {passed: 1, penalties: 1, speed_mph: {min: 60}}}
    within: 3m
