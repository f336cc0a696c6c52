format: 1
name: Hoffmans feeds the line from its own sources
about: Its commercial source, and then its dynamotor, spare the battery at Amsterdam. Neither brings the carrier back.
line: nyc-amsterdam
steps:
  - fault: {kind: power-loss, target: supply/amsterdam-commercial}
  - wait: 10s
  - set: {lever/HF.feed: commercial}
  - expect: {signal/*: {aspect: clear}, supply/amsterdam-dynamotor: {live: false}, lamp/HF.power: {lit: false}}
    within: 2s
    for: 20s
  - fault: {kind: power-loss, target: supply/hoffmans-commercial}
  - expect: {signal/HF-?: {aspect: stop, lit: false}}
    within: 10s
  - set: {lever/HF.feed: dynamotor}
  - expect: {supply/hoffmans-dynamotor: {live: true}, signal/*: {aspect: clear}, lamp/HF.power: {lit: false}}
    within: 5m
