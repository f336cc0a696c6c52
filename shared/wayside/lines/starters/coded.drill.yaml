# `wayside drill run drill.yaml` takes these steps in turn.
format: 1
name: A broken rail is protected three signals back
line: line.yaml
steps:
  - fault: {kind: broken-rail, target: circuit/32T}
  - expect:
      signal/32: {aspect: stop-and-proceed}
      signal/22: {aspect: approach}
      signal/12: {aspect: advance-approach}
    within: 20s
  - repair: {kind: broken-rail, target: circuit/32T}
  - expect: {signal/12: {aspect: clear}}
    within: 20s
