format: 1
name: A hand switch is unlocked by code from both headblocks
about: >
  Neither end sends the unlocking code while it has a route into the block, and a train anywhere in it stops the code.
line: ple-ctc
steps:
  - train: {id: local, type: yard, enter: spur}
  - expect: {switch/spur: {locked: true}, train/local: {state: waiting}}
    for: 30s
  - set: {lever/spur: unlocked}
  - press: button/DF.start
  - expect: {switch/spur: {locked: false}, lamp/spur-unlocked: {lit: true}}
    within: 1m
  - set: {switch/spur: reverse}
  - expect: {train/local: {cleared: null, track: "2", rear_ft: {max: 153400}}}
    within: 5m
  - set: {switch/spur: normal, lever/spur: locked}
  - press: button/DF.start
  - expect: {switch/spur: {position: normal, locked: true}, lamp/DF-PO.2: {lit: true}}
    within: 1m
  - expect: {train/local: {state: stopped, passed: 285-2E}}
    within: 15m
