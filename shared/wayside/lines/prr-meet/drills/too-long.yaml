format: 1
name: A train too long for the siding keeps its tail on the main
about: The switch stays open behind it, and the signals protect it as they would any train.
line: prr-meet
steps:
  - train: {id: B, type: freight, enter: Z-main, length: "6,000 ft", take: X, meet: {A: X}}
  - expect:
      train/B: {state: stopped, track: X}
      switch/X-east: {position: reverse}
      circuit/170T: {occupied: true}
      signal/170: {aspect: stop}
      signal/181: {aspect: stop-and-proceed}
      signal/160: {aspect: stop-and-proceed}
    within: 30m
    for: 5m
