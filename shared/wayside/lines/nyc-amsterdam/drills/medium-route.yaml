format: 1
name: A medium route at Hoffmans brings out the fifth aspect
about: On B2-2 alone, 240 code means Clear and 180 means Advance Approach Medium.
line: nyc-amsterdam
steps:
  - expect: {circuit/B2-2T: {code: 240}, signal/B2-2: {aspect: clear}}
  - set: {lever/HF-2: medium}
  - expect:
      signal/HF-2: {aspect: medium-clear}
      signal/B1-2: {aspect: approach-medium, heads: [yellow, green]}
      circuit/B2-2T: {code: 180}
      signal/B2-2: {aspect: advance-approach-medium, heads: [green, yellow]}
      signal/B3-2: {aspect: clear}
    within: 30s
  - train: {id: "50", type: passenger, enter: west-2}
  - expect: {train/50: {passed: B1-2, speed_mph: {min: 60}}}
    within: 10m
  - expect: {train/50: {passed: HF-2}}
    within: 5m
  - expect: {train/50: {speed_mph: {max: 30}}}
    for: 15s
