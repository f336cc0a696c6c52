format: 1
name: An overrun drops the opposing sticks, even if nobody saw it happen
about: >
  Shunts stand in for trains. An eastward one has its stick up at 150. A light engine then overruns headblock 161 while
  that house is deaf for a moment, so the house never finds it on both sides of the signal.
line: prr-meet
steps:
  - fault: {kind: shunt, target: circuit/151T}
  - wait: 6s
  - fault: {kind: shunt, target: circuit/150T}
  - wait: 5s
  - repair: {kind: shunt, target: circuit/151T}
  # The eastward train itself may come up to the headblock, and keeps its stick.
  - fault: {kind: shunt, target: circuit/161T}
  - expect: {relay/mp15.0.150SR: {up: true}}
    for: 10s
  - repair: {kind: shunt, target: circuit/161T}
  - fault: {kind: shunt, target: circuit/160T}
  - expect: {relay/mp15.0.150SR: {up: true}}
    for: 10s
  - fault: {kind: partition, target: location/mp16.0, direction: in}
  - fault: {kind: shunt, target: circuit/161T}
  - wait: 1s
  - repair: {kind: shunt, target: circuit/160T}
  - wait: 1s
  - repair: {kind: partition, target: location/mp16.0}
  - wait: 2s
  - expect: {relay/mp15.0.150SR: {up: false}, relay/mp16.0.161CSR: {up: false}, signal/130: {aspect: stop-and-proceed}}
    for: 10s
