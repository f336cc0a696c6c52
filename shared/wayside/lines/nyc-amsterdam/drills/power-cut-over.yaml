format: 1
name: The carrier tells Hoffmans that Amsterdam is on its battery
about: The dynamotor keeps the signals working, so only the lost carrier warns the towerman to call the maintainer.
line: nyc-amsterdam
steps:
  - expect: {lamp/HF.power: {lit: true, colour: green}, bell/HF.power: {ringing: false}}
  - expect: {supply/amsterdam-dynamotor: {live: false}}
  - fault: {kind: power-loss, target: supply/amsterdam-commercial}
  - expect: {signal/*: {aspect: clear}}
    for: 10s
  - expect: {supply/amsterdam-dynamotor: {live: true}, lamp/HF.power: {lit: false}, bell/HF.power: {ringing: true}}
  - press: button/HF.acknowledge
  - expect: {bell/HF.power: {ringing: false}, lamp/HF.power: {lit: false}}
    within: 5s
    for: 10s
  - repair: {kind: power-loss, target: supply/amsterdam-commercial}
  - expect: {lamp/HF.power: {lit: true}, supply/amsterdam-dynamotor: {live: false}}
    within: 10s
