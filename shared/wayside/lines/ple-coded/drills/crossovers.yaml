format: 1
name: A freight crosses over where the four tracks are about to end
about: >
  Track 1 must give up its route first. The signal in rear shows Approach Medium, and its inductor opens. The one at
  Medium Clear is closed.
line: ple-coded
steps:
  - set: {lever/mp52.8-3: medium}
  - expect: {signal/mp52.8-3: {aspect: stop}, switch/mp52.8.31: {position: normal}}
    within: 5s
    for: 1m
  - set: {lever/mp52.8-1: stop}
  - expect:
      switch/mp52.8.31: {position: reverse}
      signal/mp52.8-3: {aspect: medium-clear}
      signal/mp51.2-3: {aspect: approach-medium}
      inductor/mp52.8-3: {winding: closed}
      inductor/mp51.2-3: {winding: open}
    within: 1m
  - train: {id: X201, type: freight, enter: pittsburgh-3}
  - wait: 1h
  - expect: {train/X201: {passed: mp52.8-3, track: 1, speed_mph: {max: 30}}}
    within: 15m
  - expect: {train/X201: {passed: mp59.8-1, penalties: 0}}
    within: 20m
