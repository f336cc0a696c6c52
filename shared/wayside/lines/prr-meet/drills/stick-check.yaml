format: 1
name: A stick that outlasts its train puts the opposing signal to Stop
about: >
  Shunts stand in for an eastward train, and a broken wire keeps its stick up after it has gone. It is tried at an
  intermediate signal and at two headblocks. The key at the opposing headblock then drops the stick.
line: prr-meet
steps:
  # Signal 150
  - fault: {kind: shunt, target: circuit/151T}
  - wait: 6s
  - fault: {kind: shunt, target: circuit/150T}
  - wait: 1s
  - fault: {kind: wire-break, target: line/160}
  - wait: 5s
  - repair: {kind: shunt, target: circuit/151T}
  - repair: {kind: shunt, target: circuit/150T}
  - expect: {relay/mp15.0.150SR: {up: true}, signal/161: {aspect: stop}}
    for: 30s
  - fault: {kind: relay-open, target: relay/mp15.0.151HPR}
  - expect: {signal/161: {aspect: stop}}
    for: 10s
  - repair: {kind: relay-open, target: relay/mp15.0.151HPR}
  - set: {lever/161.key: turned}
  - expect: {relay/mp15.0.150SR: {up: false}}
    within: 1s
  - set: {lever/161.key: normal}
  - repair: {kind: wire-break, target: line/160}
  - expect: {signal/*: {aspect: clear}}
    within: 1m
  # Signal 170
  - fault: {kind: shunt, target: circuit/171T}
  - wait: 6s
  - fault: {kind: shunt, target: circuit/170T}
  - wait: 1s
  - fault: {kind: wire-break, target: line/180}
  - wait: 5s
  - repair: {kind: shunt, target: circuit/171T}
  - repair: {kind: shunt, target: circuit/170T}
  - expect: {relay/mp17.0.170SR: {up: true}, signal/181: {aspect: stop-and-proceed}}
    for: 30s
  - fault: {kind: relay-open, target: relay/mp17.0.171HPR}
  - expect: {signal/181: {aspect: stop-and-proceed}}
    for: 10s
  - repair: {kind: relay-open, target: relay/mp17.0.171HPR}
  - set: {lever/231.key: turned}
  - expect: {relay/mp17.0.170SR: {up: false}}
    within: 1s
  - set: {lever/231.key: normal}
  - repair: {kind: wire-break, target: line/180}
  - expect: {signal/*: {aspect: clear}}
    within: 1m
  # Signal 100
  - fault: {kind: shunt, target: circuit/101T}
  - wait: 6s
  - fault: {kind: shunt, target: circuit/100T}
  - wait: 1s
  - fault: {kind: wire-break, target: line/110}
  - wait: 5s
  - repair: {kind: shunt, target: circuit/101T}
  - repair: {kind: shunt, target: circuit/100T}
  - expect: {relay/mp10.0.100SR: {up: true}, signal/111: {aspect: stop-and-proceed}}
    for: 30s
  - fault: {kind: relay-open, target: relay/mp10.0.101HPR}
  - expect: {signal/111: {aspect: stop-and-proceed}}
    for: 10s
  - repair: {kind: relay-open, target: relay/mp10.0.101HPR}
  - set: {lever/161.key: turned}
  - expect: {relay/mp10.0.100SR: {up: false}}
    within: 1s
  - set: {lever/161.key: normal}
  - repair: {kind: wire-break, target: line/110}
  - expect: {signal/*: {aspect: clear}}
    within: 1m
