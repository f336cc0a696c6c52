format: 1
name: A stuck directional stick is a wrong-side fault
about: >
  It says that a train has gone east past 150. So when one comes west, the tumble-down stops there, and 100 stays
  clear against it.
line: prr-meet
violations: [traffic-locking]
steps:
  - fault: {kind: relay-stuck, target: relay/mp15.0.150SR}
  - train: {id: B, enter: Z-main}
  - expect: {train/B: {cleared: 161}}
    within: 15m
  - hold: B
  - expect: {signal/150: {aspect: stop-and-proceed}, signal/130: {aspect: approach}, signal/100: {aspect: clear}}
    within: 5s
    for: 20s
