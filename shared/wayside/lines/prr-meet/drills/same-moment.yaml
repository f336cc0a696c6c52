format: 1
name: Two trains pass opposing headblocks at the same moment
about: >
  Each had a proceed aspect, and each tumbles the other's next signal. They stop short of one another, and the
  deadlock is reported.
line: ../one-stretch.yaml
steps:
  - train: {id: A, enter: Y-main}
  - train: {id: B, enter: X-main}
  - expect: {train/A: {passed: 100}, train/B: {passed: 161}}
    within: 2m
  - expect: {train/A: {state: stopped, passed: 100}, train/B: {state: stopped, passed: 161}}
    within: 5m
  - wait: 20m
  - expect: {train/*: {state: stopped}}
    for: 5m
