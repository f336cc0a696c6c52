format: 1
name: A train that comes on to the single track drops the opposing sticks
about: Shunts stand in for trains, which pass westward headblock 161 at proceed, and then just after it has fallen.
line: prr-meet
steps:
  - fault: {kind: shunt, target: circuit/160T}
  - wait: 5s
  - fault: {kind: shunt, target: circuit/161T}
  - wait: 5s
  - repair: {kind: shunt, target: circuit/160T}
  - expect: {line/161.following: {live: false}}
    for: 3m
  - repair: {kind: shunt, target: circuit/161T}
  - wait: 1m
  - fault: {kind: shunt, target: circuit/101T}
  - wait: 5s
  - fault: {kind: shunt, target: circuit/100T}
  - fault: {kind: shunt, target: circuit/160T}
  - expect: {relay/mp10.0.100SR: {up: true}, signal/161: {aspect: stop}}
    within: 5s
    for: 30s
  - fault: {kind: shunt, target: circuit/161T}
  - expect: {relay/mp10.0.100SR: {up: false}}
    within: 1s
