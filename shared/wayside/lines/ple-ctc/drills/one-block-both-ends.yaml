format: 1
name: When both ends send code, the usual direction prevails
about: That happens after a restart, until time has run and the usual end takes the block back.
line: ../one-block.yaml
steps:
  - fault: {kind: kill, target: location/A}
  - repair: {kind: kill, target: location/A}
  - wait: 30s
  - expect: {relay/A.L6XFR: {up: false}}
    for: 2m
  - fault: {kind: relay-open, target: relay/A.L6XFTER}
  - wait: 2m
  - expect:
      signal/2E: {aspect: clear}
      signal/2W: {aspect: stop-and-proceed}
      signal/3W: {aspect: stop-and-proceed}
      signal/4W: {aspect: stop-and-proceed}
    for: 1m
  - fault: {kind: relay-stuck, target: relay/B.R2XDR}
  - expect: {relay/B.R2XFR: {up: false}}
    for: 1m
  - repair: {kind: relay-stuck, target: relay/B.R2XDR}
  - repair: {kind: relay-open, target: relay/A.L6XFTER}
  - expect: {relay/A.L6XFR: {up: true}}
    within: 1m
