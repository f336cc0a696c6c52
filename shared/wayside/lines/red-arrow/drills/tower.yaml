format: 1
name: The operator takes over at the peak
about: >
  A lever put back after a car has pulled up does nothing. In time, it holds the car, as does the train-order signal.
line: red-arrow
steps:
  - set: {lever/16.mode: manual, lever/B6: stop, lever/train-order: "on"}
  - train: {id: a, enter: A, destination: ardmore}
  - train: {id: b, enter: B, destination: media}
  - expect: {signal/A6: {aspect: approach}}
    within: 10s
  - set: {lever/A6: stop}
  - expect: {signal/A6: {aspect: approach}, lamp/A6-held: {lit: true}}
    for: 15s
  - expect: {train/a: {state: stopped, passed: A6}, signal/16: {aspect: stop}}
    within: 2m
  - set: {lever/16: yellow, lever/22: stop}
  - expect: {train/a: {state: stopped, passed: A6}, signal/16: {heads: [yellow]}, lamp/train-order: {lit: true}}
    within: 2s
    for: 1m
  - set: {lever/train-order: "off"}
  - expect: {train/a: {state: stopped, passed: 18, track: outside}, train/b: {state: stopped, passed: B6A}}
    within: 2m
    for: 1m
