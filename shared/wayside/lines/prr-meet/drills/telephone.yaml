format: 1
name: Stopped at a headblock, the conductor telephones
about: >
  With no train beyond it, the dispatcher lets him by under rule 559: fifteen miles an hour to the next signal.
line: prr-meet
steps:
  - fault: {kind: wire-break, target: line/110}
  - expect: {signal/100: {aspect: stop}, signal/110: {aspect: clear}}
    within: 5s
  - train: {id: A, enter: Y-main}
  - expect: {train/A: {state: stopped, passed: null}}
    within: 5m
    for: 90s
  - expect: {train/A: {passed: 100, speed_mph: 15}}
    within: 5m
    for: 3m
  - expect: {train/A: {passed: 110, speed_mph: {min: 40}}}
    within: 3m
