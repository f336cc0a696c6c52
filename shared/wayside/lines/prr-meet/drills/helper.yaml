format: 1
name: A helper passes Stop and Proceed without stopping, once it is assisting
about: >
  Rule 558a. On its way to the disabled train it stops at the red signal, as any engine would. Shoving, it goes by the
  next one, which its own train has put to red.
line: prr-meet
steps:
  - train: {id: X2, type: freight, enter: Y-main, dispatched: true, stops: [{at: mp 14, dwell: 20m}]}
  - expect: {train/X2: {state: stopped, passed: 130}}
    within: 15m
  - train: {id: H, enter: Y-main, cars: 0, dispatched: true, stops: [{pick_up: X2}]}
  - expect: {train/H: {state: stopped, passed: 110}, signal/130: {aspect: stop-and-proceed}}
    within: 15m
  - expect: {train/H: {became: X2}, train/X2: {length_ft: 3150}}
    within: 15m
  - expect: {train/X2: {passed: 150}, signal/150: {aspect: stop-and-proceed}}
    within: 30m
  - expect: {train/X2: {state: running}}
    for: 90s
  - expect: {train/X2: {cleared: 150}}
