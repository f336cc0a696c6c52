format: 1
name: The unlocking code clears no signal, and must come from both ends
about: A shunt on either side of the switch keeps it locked.
line: ../one-block.yaml
steps:
  - set: {lever/spur: unlocked}
  - expect: {switch/spur: {locked: false}}
    within: 1m
  - set: {lever/A.2: right}
  - expect:
      switch/spur: {locked: false}
      signal/A.R2: {aspect: stop}
      signal/2E: {aspect: stop-and-proceed}
      signal/3W: {aspect: stop-and-proceed}
      signal/4E: {aspect: stop-and-proceed}
    for: 30s
  - set: {lever/A.2: normal}
  - fault: {kind: shunt, target: circuit/2WT}
  - expect: {switch/spur: {locked: true}}
    within: 15s
    for: 15s
  - repair: {kind: shunt, target: circuit/2WT}
  - expect: {switch/spur: {locked: false}}
    within: 30s
  - fault: {kind: shunt, target: circuit/4ET}
  - expect: {switch/spur: {locked: true}}
    within: 15s
    for: 15s
  - repair: {kind: shunt, target: circuit/4ET}
  - set: {lever/spur: locked, lever/A.2: right}
  - expect: {signal/A.R2: {aspect: clear}}
    within: 1m
  - set: {lever/spur: unlocked}
  - expect: {signal/A.R2: {aspect: stop}}
    within: 30s
  - expect: {switch/spur: {locked: true}}
    for: 1m
