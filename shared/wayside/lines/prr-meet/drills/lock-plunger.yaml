format: 1
name: Withdrawing a switch's lock plunger shunts the track before the points move
line: prr-meet
steps:
  - set: {switch/X-west: plunger-out}
  - expect: {switch/X-west: {position: normal}, signal/160: {aspect: stop-and-proceed}}
    within: 5s
  - fault: {kind: kill, target: location/field}
  - wait: 10s
  - repair: {kind: kill, target: location/field}
  - expect: {signal/160: {aspect: stop-and-proceed}}
    for: 2m
  - set: {switch/X-west: plunger-in}
  - expect: {signal/160: {aspect: clear}}
    within: 1m
