format: 1
name: A stuck 120 decoder does not mix two aspects
about: On 180 code the distant signal still shows Clear.
line: ../one-block.yaml
steps:
  - set: {lever/A.2: right, lever/B.2: right}
  - expect: {signal/4E: {aspect: clear}}
    within: 1m
  - fault: {kind: relay-stuck, target: relay/mp4.4EBDR}
  - expect: {signal/4E: {aspect: clear}}
    for: 20s
