format: 1
name: A recording cannot hold a signal clear
about: A true telegram from before the rail broke is put in after each new one. Its sequence number gives it away.
line: nyc-amsterdam
steps:
  - fault: {kind: replay, target: location/bridge-3}
  - expect: {location/bridge-3: {out_of_order: {min: 1}}}
    within: 10s
  - fault: {kind: broken-rail, target: circuit/B3-2T}
  - expect: {signal/B3-2: {aspect: stop-and-proceed}, signal/B4-2: {aspect: approach}}
    within: 10s
    for: 6s
  - expect: {signal/B3-1: {aspect: clear}, location/bridge-3: {out_of_order: {min: 6}, lapses: 0}}
