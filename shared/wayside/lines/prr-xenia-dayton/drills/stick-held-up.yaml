format: 1
name: No permission past Stop while a failure holds an opposing stick up
about: >
  A shunt left behind an eastward train keeps 92's stick up. A westward train's tumble-down would stop there, and leave
  headblock 82 at Approach, so the train waits at 145 for the repair.
line: prr-xenia-dayton
steps:
  - train: {id: east, enter: Xenia-main, dispatched: true}
  - expect: {train/east: {passed: "92"}}
    within: 30m
  - fault: {kind: shunt, target: circuit/92T}
  - expect: {train/east: {state: gone}}
    within: 30m
  - train: {id: west, enter: Dayton-main, dispatched: true}
  - expect: {signal/82: {aspect: approach}, circuit/134T: {occupied: false}}
    for: 15m
  - repair: {kind: shunt, target: circuit/92T}
  - expect: {train/west: {state: gone}}
    within: 1h
