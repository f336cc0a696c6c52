format: 1
name: A drag stalls on the hill, and a helper shoves it over
about: The helper is called on into the occupied block, follows at restricted speed, and couples to the rear.
line: juniper-junction
steps:
  - set: {lever/dispatcher: auto}
  - train: {id: X303, type: drag, enter: east, leave: Summit}
  - expect: {train/X303: {stalled: true, track: hill}}
    within: 30m
  - train: {id: E7, type: engine, enter: east, stops: [{pick_up: X303}]}
  - expect: {train/E7: {state: gone, became: X303}, train/X303: {stalled: false, length_ft: 2800}}
    within: 30m
  - expect: {train/X303: {state: gone, passed: H24}}
    within: 30m
