format: 1
name: A home signal at Stop is passed only with authority
about: Stop and Proceed lets a train go on by itself. Stop does not.
line: nyc-amsterdam
steps:
  - fault: {kind: shunt, target: circuit/HF-2T}
  - expect: {signal/HF-2: {aspect: stop}, signal/B1-2: {aspect: approach}, signal/B2-2: {aspect: advance-approach}}
    within: 20s
  - train: {id: "50", type: passenger, enter: west-2}
  - expect: {train/50: {state: stopped, passed: B1-2}}
    within: 15m
    for: 2m
  - authorise: "50"
  - expect: {train/50: {passed: HF-2, speed_mph: {max: 15}}}
    within: 1m
