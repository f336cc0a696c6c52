format: 1
name: A dead tube feeds nothing
about: >
  At the feed end it puts the signal to red. At the relay end it stops only the inverse code, and lights the signal
  ahead.
line: nyc-weehawken
steps:
  - expect: {tube/*: {lit: true, firing: 180, carries_amps: {min: 10}, breaks_amps: 0}}
  - fault: {kind: tube-out, target: tube/E2T}
  - expect: {tube/E2T: {lit: false, carries_amps: 0}, circuit/E2T: {code: 0}, signal/E2: {aspect: stop-and-proceed}}
    within: 5s
  - repair: {kind: tube-out, target: tube/E2T}
  - expect: {signal/E2: {aspect: clear}, signal/E3: {lit: false}}
    within: 15s
  - fault: {kind: tube-out, target: tube/E2T.inverse}
  - expect: {circuit/E2T: {code: 180, inverse: false}, signal/E2: {aspect: clear}, signal/E3: {lit: true}}
    within: 5s
