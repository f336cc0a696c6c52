format: 1
name: With the telephone out, a flagman walks ahead
about: The train follows him at a walk, as far as the next telephone or the next signal that lets it go.
line: prr-meet
steps:
  - fault: {kind: broken-rail, target: circuit/100T}
  - fault: {kind: telephone-out, target: location/mp10.0}
  - train: {id: A, enter: Y-main}
  - expect: {train/A: {passed: 100, speed_mph: 3}}
    within: 10m
    for: 15m
  - expect: {train/A: {passed: 110, speed_mph: {min: 40}}}
    within: 10m
