format: 1
name: A deaf house is as safe as a mute one
about: A house that hears nothing drops its own relays. One that is not heard loses its signals, with its relays up.
line: nyc-amsterdam
steps:
  - fault: {kind: partition, target: location/bridge-3, direction: in}
  - expect: {signal/B3-?: {aspect: stop-and-proceed}, relay/bridge-3.B3-2HR: {up: false}}
    within: 8s
    for: 3s
  - repair: {kind: partition, target: location/bridge-3}
  - expect: {signal/*: {aspect: clear}}
    within: 30s
  - fault: {kind: partition, target: location/bridge-3, direction: out}
  - expect: {signal/B3-?: {aspect: stop-and-proceed}, relay/bridge-3.B3-2HR: {up: true}}
    within: 5s
    for: 3s
  - repair: {kind: partition, target: location/bridge-3}
  - expect: {signal/*: {aspect: clear}}
    within: 30s
