format: 1
name: A switch indicator goes dark for a train, but no crew relies on it
about: >
  Rule 562. It is dark for a train in the block beyond, on the main beside the siding, or coming up behind. With a
  relay stuck so that it stays lit, the crew still waits for the train that they can see coming.
line: ../by-timetable.yaml
steps:
  - expect: {lamp/*.indicator: {lit: true}}
  - fault: {kind: shunt, target: circuit/181T}
  - expect: {lamp/X-east.indicator: {lit: false}}
    within: 5s
  - repair: {kind: shunt, target: circuit/181T}
  - expect: {lamp/*.indicator: {lit: true}}
    within: 1m
  - fault: {kind: shunt, target: circuit/171T}
  - expect: {lamp/X-east.indicator: {lit: false}, lamp/X-west.indicator: {lit: false}}
    within: 5s
  - repair: {kind: shunt, target: circuit/171T}
  - expect: {lamp/*.indicator: {lit: true}}
    within: 1m
  - train: {id: X2, type: freight, enter: Y-main, length: "1,000 ft", take: X, stops: [{at: mp 16.9, track: X, dwell: 12m}]}
  - expect: {train/X2: {passed: 100}, lamp/X-east.indicator: {lit: false}}
    within: 5m
  - expect: {train/X2: {track: X, state: stopped, front_ft: {min: 89000}}, lamp/X-east.indicator: {lit: true}}
    within: 25m
  - fault: {kind: relay-stuck, target: relay/mp17.0.171CR}
  - wait: 8m
  - train: {id: "4", enter: Y-main}
  - expect: {train/4: {passed: 150}, lamp/X-east.indicator: {lit: true}, switch/X-east: {position: normal}}
    within: 10m
  - expect: {train/4: {passed: 170}, train/X2: {track: X}}
    within: 5m
