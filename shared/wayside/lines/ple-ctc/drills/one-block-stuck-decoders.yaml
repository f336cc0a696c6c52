format: 1
name: One stuck decoder clears no signal that has no code
about: The signals are at rest, repeating steady energy.
line: ../one-block.yaml
steps:
  - fault: {kind: relay-stuck, target: relay/mp2.2EDR}
  - fault: {kind: relay-stuck, target: relay/mp4.4EDR}
  - fault: {kind: relay-stuck, target: relay/mp2.2WBDR}
  - expect:
      signal/2E: {aspect: stop-and-proceed}
      signal/4E: {aspect: stop-and-proceed}
      signal/2W: {aspect: stop-and-proceed}
    for: 1m
