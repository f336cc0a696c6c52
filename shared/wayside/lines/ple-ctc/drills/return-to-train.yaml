format: 1
name: An engine goes back to its train against the current of traffic
about: >
  The auxiliary button names the track to be entered. Whatever is on it has three minutes to stop before the call-on
  shows.
line: ple-ctc
steps:
  - set: {lever/QA.2: right, lever/DF-river.branch: east, lever/river.78: left}
  - press: button/river.start
  - train: {id: X1, type: freight, enter: QA-main}
  - train: {id: engine, type: yard, enter: DF-branch}
  - expect: {train/X1: {state: stopped, passed: 250}, train/engine: {state: stopped, passed: 276-BE}}
    within: 15m
  - set: {lever/DF.69: reverse, lever/DF.76: left, lever/DF.76-call-on: "on"}
  - press: button/DF.start
  - expect: {signal/DF.L76: {aspect: stop}}
    for: 4m
  - press: button/DF.1E
  - press: button/DF.start
  - expect: {signal/DF.L76: {aspect: restricting}, lamp/DF.exit-1-east: {lit: true}}
    within: 4m
  - expect: {train/engine: {state: gone, passed: DF.L76}, train/X1: {state: stopped}}
    within: 5m
