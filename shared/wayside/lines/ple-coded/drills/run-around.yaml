format: 1
name: A passenger train runs round a broken rail on the outside track
about: It crosses from track 1 to track 3 at one interlocking, and back at another.
line: ple-coded
steps:
  - fault: {kind: broken-rail, target: circuit/mp31.1-1T}
  - set: {lever/mp20.5-3: stop, lever/mp20.5-1: medium, lever/mp52.8-1: stop, lever/mp52.8-3: medium}
  - train: {id: "33", enter: pittsburgh-1}
  - expect: {train/33: {passed: mp31.1-3, speed_mph: 65}}
    within: 25m
  - expect: {train/33: {passed: mp54.4-1, penalties: 0}}
    within: 30m
