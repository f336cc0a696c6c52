format: 1
name: A broken rail holds trains back
about: The rails are the wire. Break one and no code gets through, so the signal falls and those behind it warn of it.
line: nyc-amsterdam
steps:
  - expect: {signal/B3-2: {aspect: clear}}
  - fault: {kind: broken-rail, target: circuit/B3-2T}
  - expect:
      circuit/B3-2T: {code: 0, occupied: false}
      signal/B3-2: {aspect: stop-and-proceed}
      signal/B4-2: {aspect: approach}
      signal/B5-2: {aspect: advance-approach}
    within: 15s
    for: 30s
  - train: {id: "51", type: passenger, enter: west-2}
  - expect: {train/51: {state: stopped, passed: B4-2}}
    within: 10m
  - expect: {train/51: {state: running, passed: B3-2}}
    within: 1m
  - expect: {train/51: {speed_mph: {max: 15}}}
    for: 1m
  - repair: {kind: broken-rail, target: circuit/B3-2T}
  - expect: {signal/B3-2: {aspect: stop-and-proceed}}
    for: 15s
