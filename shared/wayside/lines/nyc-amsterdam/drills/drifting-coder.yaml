format: 1
name: A tuned decoder will not take a wrong rate
about: Within a tenth of 180 the signal stays Clear. Further off, only the untuned home relay answers, which is Approach.
line: nyc-amsterdam
steps:
  - fault: {kind: coder-drift, target: circuit/B3-2T, rate: 170}
  - expect: {circuit/B3-2T: {code: 170}, signal/B3-2: {aspect: clear}}
    within: 5s
    for: 15s
  - fault: {kind: coder-drift, target: circuit/B3-2T, rate: 150}
  - expect:
      relay/bridge-3.B3-2HR: {up: true}
      relay/bridge-3.B3-2DR: {up: false}
      signal/B3-2: {aspect: approach}
    within: 10s
    for: 15s
