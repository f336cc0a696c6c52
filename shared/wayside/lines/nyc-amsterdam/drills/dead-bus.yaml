format: 1
name: Without the bus every signal falls
about: Every lease runs out. The line clears by itself when the bus is back, wherever it then listens.
line: nyc-amsterdam
steps:
  - fault: {kind: kill, target: location/bus}
  - expect: {signal/B?-?: {aspect: stop-and-proceed}, signal/HF-?: {aspect: stop}}
    within: 5s
    for: 4s
  - repair: {kind: kill, target: location/bus}
  - expect: {signal/*: {aspect: clear}}
    within: 40s
