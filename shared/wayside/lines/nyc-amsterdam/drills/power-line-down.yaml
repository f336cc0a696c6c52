format: 1
name: The carrier goes with the wires that carry it
about: The normal source is sound, but the 550 V line is down. Every signal is dark, and Hoffmans is warned.
line: nyc-amsterdam
steps:
  - fault: {kind: power-loss, target: supply/550-volt-line}
  - expect:
      supply/amsterdam-commercial: {live: true}
      signal/*: {lit: false}
      lamp/HF.power: {lit: false}
      bell/HF.power: {ringing: true}
    within: 10s
  - repair: {kind: power-loss, target: supply/550-volt-line}
  - expect: {signal/*: {aspect: clear}, lamp/HF.power: {lit: true}, bell/HF.power: {ringing: false}}
    within: 1m
