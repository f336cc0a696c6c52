format: 1
name: A restarted plant takes the crossing to be occupied
about: >
  It cannot see the dead rails. The car that stands there restores its own stick by running out, and the other
  track's waits for the release.
line: red-arrow
steps:
  - train: {id: m, enter: A, destination: media}
  - expect: {circuit/dead-insideT: {occupied: true}, circuit/14T: {occupied: false}}
    within: 5m
  - hold: m
  - fault: {kind: kill, target: location/69th-street}
  - wait: 10s
  - repair: {kind: kill, target: location/69th-street}
  - expect: {"relay/69th-street.1[24]TSR": {up: false}, lamp/highway: {lit: true}}
    within: 5s
    for: 10m
  - release: m
  - expect: {train/m: {state: gone}, relay/69th-street.14TSR: {up: true}, relay/69th-street.12TSR: {up: false}}
    within: 2m
  - press: button/highway.release
  - expect: {lamp/highway: {lit: false}}
    within: 4m
