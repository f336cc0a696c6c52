format: 1
name: A stick that outlasts its train holds the opposing headblock at Stop
about: >
  A shunt left behind an eastward train keeps 92's stick up, and 82 at Approach. A westward train is stopped at 145. Given
  permission, its crew turns the key there, which drops the stick, so 82 is at Stop before the train moves.
line: prr-xenia-dayton
steps:
  - train: {id: east, enter: Xenia-main, dispatched: true}
  - expect: {train/east: {passed: "92"}}
    within: 30m
  - fault: {kind: shunt, target: circuit/92T}
  - expect: {train/east: {state: gone}}
    within: 30m
  - train: {id: west, enter: Dayton-main, dispatched: true}
  - expect: {relay/mp9.2.92SR: {up: true}, signal/82: {aspect: approach}, signal/145: {aspect: stop}}
    for: 2m
  - expect: {lever/145.key: {position: turned}, relay/mp9.2.92SR: {up: false}, signal/82: {aspect: stop}, train/west: {passed: null}}
    within: 5m
  - expect: {train/west: {passed: "145"}, lever/145.key: {position: normal}}
    within: 2m
  - expect: {train/west: {state: gone}}
    within: 1h
