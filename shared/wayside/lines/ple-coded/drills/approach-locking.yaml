format: 1
name: Reverse code holds a route for an approaching train
about: >
  With nothing coming, the route changes in seconds, though a train is on the next track. With the reverse code of its own
  track shunted, it must wait out its time.
line: ple-coded
steps:
  - fault: {kind: shunt, target: circuit/mp44.5-1T}
  - wait: 5s
  - set: {lever/college-3: slow}
  - expect: {signal/college-3: {aspect: slow-clear}}
    within: 20s
  - fault: {kind: shunt, target: circuit/mp44.5-3T}
  - wait: 5s
  - set: {lever/college-3: main}
  - expect: {signal/college-3: {aspect: stop}, switch/college.3: {position: reverse}}
    within: 2s
    for: 170s
  - expect: {signal/college-3: {aspect: clear}, switch/college.3: {position: normal}}
    within: 30s
