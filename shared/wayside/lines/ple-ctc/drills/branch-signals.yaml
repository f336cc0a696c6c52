format: 1
name: The branch's two opposing home signals
about: They share a lever, so only one can be asked for. One that is taken away holds the other until time has run.
line: ple-ctc
steps:
  - expect: {signal/river.*: {aspect: stop, lit: true}}
  - set: {lever/river.78: right, lever/DF.69: reverse, lever/DF.70: right}
  - press: button/river.start
  - press: button/DF.start
  - expect: {signal/river.R78: {aspect: clear}, signal/DF.R70: {aspect: slow-clear}, lamp/river.78-right: {lit: true}}
    within: 2m
  - set: {lever/DF.70: normal}
  - press: button/DF.start
  - expect: {lamp/DF.70-stop: {lit: true}}
    within: 5m
  - set: {lever/DF-river.branch: east, lever/river.78: left}
  - press: button/river.start
  - expect: {signal/river.*: {aspect: stop}}
    within: 30s
    for: 2m 55s
  - expect: {signal/river.L78: {aspect: clear}, signal/river.R78: {aspect: stop}}
    within: 1m
  - train: {id: Y4, type: yard, enter: DF-branch}
  - expect: {train/Y4: {state: stopped, passed: 276-BE}, lamp/DF.L76-approach: {lit: true}}
    within: 10m
