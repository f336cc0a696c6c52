format: 1
name: With no source, every signal is dark
about: There are no batteries at the signals. When the dynamotor's runs down, the towerman must feed the line himself.
line: nyc-amsterdam
steps:
  - fault: {kind: power-loss, target: supply/amsterdam-commercial}
  - expect: {signal/HF-2: {aspect: clear, lit: true}}
    for: 3h 55m
  - expect:
      supply/amsterdam-dynamotor: {live: false, charge: 0}
      signal/B*: {aspect: stop-and-proceed, lit: false}
      signal/HF-?: {aspect: stop, lit: false}
    within: 10m
  - set: {lever/HF.feed: engine}
  - expect: {supply/hoffmans-engine: {live: true}, signal/*: {aspect: clear}, signal/HF-2: {lit: true}}
    within: 1m
  - expect: {lamp/HF.power: {lit: false}}
