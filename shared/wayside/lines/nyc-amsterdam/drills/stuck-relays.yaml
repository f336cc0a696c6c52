format: 1
name: Relays stuck up end in a collision
about: >
  A wrong-side fault. With its home and distant relays held up, B3-1 shows Clear behind a standing train, and the next
  engineman believes it. Vital relays are built so that this cannot happen, and this is why.
line: nyc-amsterdam
violations: [false-proceed, collision]
steps:
  - train: {id: NB-1, type: freight, enter: east-1, length: 1500 ft}
  - expect: {train/NB-1: {cleared: B3-1}}
    within: 10m
  - hold: NB-1
  - fault: {kind: relay-stuck, target: relay/bridge-3.B3-1HR}
  - fault: {kind: relay-stuck, target: relay/bridge-3.B3-1DR}
  - expect: {circuit/B3-1T: {occupied: true, code: 0}, signal/B3-1: {aspect: clear}}
    within: 10s
  - train: {id: "41", type: passenger, enter: east-1}
  - expect: {train/41: {passed: B3-1, speed_mph: {min: 60}}}
    within: 10m
  - expect: {train/41: {state: stopped, passed: B3-1}}
    within: 2m
