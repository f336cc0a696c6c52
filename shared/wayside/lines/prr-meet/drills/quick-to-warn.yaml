format: 1
name: A signal at a siding warns the one in its rear as soon as it falls
about: Its slow repeater hangs on for 2 s, and must not send Clear meanwhile.
line: prr-meet
steps:
  - fault: {kind: shunt, target: circuit/161T}
  - fault: {kind: shunt, target: circuit/101T}
  - expect: {line/161: {live: true}, relay/mp17.0.171DR: {up: false}, relay/mp11.0.111DR: {up: false}}
    within: 1s
  - repair: {kind: shunt, target: circuit/161T}
  - repair: {kind: shunt, target: circuit/101T}
  - wait: 1m
  - fault: {kind: shunt, target: circuit/160T}
  - expect: {signal/160: {aspect: stop-and-proceed}, signal/150: {aspect: approach}}
    within: 1s
