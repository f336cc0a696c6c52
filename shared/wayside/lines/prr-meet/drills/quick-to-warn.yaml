format: 1
name: A signal at a siding sends Clear to its rear only while it shows a proceed aspect
about: Its slow repeater hangs on for 2 s after it falls, and is slow to pick up again. The wire says Approach throughout.
line: prr-meet
steps:
  - fault: {kind: relay-open, target: relay/mp16.0.161HR}
  - expect: {signal/171: {aspect: approach}}
    within: 1s
    for: 15s
  - repair: {kind: relay-open, target: relay/mp16.0.161HR}
  - expect: {signal/171: {aspect: approach}}
    for: 4s
  - wait: 1m
  - fault: {kind: relay-open, target: relay/mp10.0.101HR}
  - expect: {signal/111: {aspect: approach}}
    within: 1s
    for: 15s
  - repair: {kind: relay-open, target: relay/mp10.0.101HR}
  - expect: {signal/111: {aspect: approach}}
    for: 4s
  - wait: 1m
  - fault: {kind: relay-open, target: relay/mp16.0.160HR}
  - expect: {signal/150: {aspect: approach}}
    within: 1s
    for: 15s
  - repair: {kind: relay-open, target: relay/mp16.0.160HR}
  - expect: {signal/150: {aspect: approach}}
    for: 4s
  - wait: 1m
