format: 1
name: A short car flashes no Clear behind it
about: B3-1 is slow to leave Advance Approach Medium, but the code that it sends to its rear stops sooner.
line: nyc-batavia
steps:
  - set: {lever/CF-1: medium}
  - expect: {signal/B3-1: {aspect: advance-approach-medium}}
    within: 30s
  - train: {id: M1, enter: east-1, length: 20 ft}
  - expect: {train/M1: {passed: B3-1}}
    within: 10m
  - expect: {signal/B2-1: {aspect: approach}}
    within: 10s
    for: 10s
