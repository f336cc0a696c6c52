format: 1
name: The automatic dispatcher works the same levers
about: >
  It lines one train through and another on to the branch, restores each lever behind them, and picks up again from the
  board after the office has been dead.
line: ple-ctc
steps:
  - set: {lever/dispatcher: auto}
  - train: {id: "33", enter: QA-main}
  - expect: {lever/DF.70: {position: right}, signal/DF.R70: {aspect: clear}}
    within: 2m
  - train: {id: Y1, type: yard, enter: QA-yard, destination: branch}
  - expect: {train/33: {passed: DF.R70, speed_mph: {min: 69}}, lever/DF.70: {position: normal}}
    within: 10m
  - fault: {kind: kill, target: location/office}
  - expect: {train/33: {state: stopped}}
    within: 15m
  - repair: {kind: kill, target: location/office}
  - expect: {train/Y1: {track: branch}, lever/DF.69: {position: reverse}}
    within: 30m
  - expect: {train/33: {state: gone, passed: RK.R2}, train/Y1: {state: gone}}
    within: 15m
