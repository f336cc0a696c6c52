# `wayside drill run drill.yaml` takes these steps in turn.
format: 1
name: A shunt sets one signal to Stop, and the one in its rear to Approach
line: line.yaml
steps:
  - fault: {kind: shunt, target: circuit/4T}
  - expect:
      signal/4: {aspect: stop-and-proceed}
      signal/2: {aspect: approach}
      relay/a.2DR: {up: false}
    within: 10s
  - repair: {kind: shunt, target: circuit/4T}
  - expect: {signal/2: {aspect: clear}}
    within: 10s
