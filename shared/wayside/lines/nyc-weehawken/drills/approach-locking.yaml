format: 1
name: Inverse code through the tunnel locks the terminal's switch
about: >
  With the tunnel empty the route changes in seconds. With a train in it, two blocks off, the switch is held for 3
  minutes. So it is if the tube that sends the inverse code is dead.
line: nyc-weehawken
steps:
  - set: {lever/E4: slow}
  - expect: {signal/E4: {aspect: slow-clear}, circuit/E2T: {code: 120, inverse: true}, circuit/E3T: {code: 75, inverse: true}}
    within: 30s
  - train: {id: "14", enter: west-2}
  - expect: {train/14: {passed: E2}}
    within: 5m
  - set: {lever/E4: main}
  - expect: {signal/E4: {aspect: stop}, switch/terminal.1: {position: reverse, locked: true}, circuit/E3T: {inverse: false}}
    within: 3s
    for: 175s
  - expect: {train/14: {state: gone, left_by: 2}}
    within: 3m
  - expect: {signal/E4: {aspect: clear}}
    within: 30s
  - fault: {kind: tube-out, target: tube/E2T.inverse}
  - wait: 5s
  - set: {lever/E4: slow}
  - expect: {switch/terminal.1: {position: normal}}
    for: 175s
  - expect: {signal/E4: {aspect: slow-clear}}
    within: 30s
