format: 1
name: A dead house protects itself
about: Its mechanisms fall to red and it feeds no code, so the signals in its rear on all four tracks fall too.
line: nyc-amsterdam
steps:
  - fault: {kind: kill, target: location/bridge-3}
  - expect:
      location/bridge-3: {up: false}
      signal/B3-?: {aspect: stop-and-proceed, lit: false}
      signal/B4-[24]: {aspect: stop-and-proceed}
      signal/B2-[13]: {aspect: stop-and-proceed}
    within: 8s
    for: 15s
  - repair: {kind: kill, target: location/bridge-3}
  - expect: {location/bridge-3: {up: true}, signal/*: {aspect: clear}}
    within: 30s
