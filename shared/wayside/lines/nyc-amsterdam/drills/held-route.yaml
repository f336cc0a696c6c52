format: 1
name: Approach release waits for the signal to be at Stop and the route cancelled
about: With no train coming, its four seconds run from the later of the two.
line: nyc-amsterdam
steps:
  - fault: {kind: relay-stuck, target: relay/hoffmans.HF-2GPR}
  - set: {lever/HF-2: stop}
  - expect: {switch/HF.1: {locked: true}}
    for: 30s
  - repair: {kind: relay-stuck, target: relay/hoffmans.HF-2GPR}
  - expect: {switch/HF.1: {locked: true}}
    for: 3s
  - expect: {switch/HF.1: {locked: false}}
    within: 10s
  - set: {lever/HF-2: main}
  - expect: {signal/HF-2: {aspect: clear}}
    within: 30s
  - fault: {kind: relay-open, target: relay/hoffmans.HF-2-HF.1N.HR}
  - wait: 30s
  - set: {lever/HF-2: stop}
  - expect: {switch/HF.1: {locked: true}}
    for: 3s
