format: 1
name: Two cars run through the scissors side by side
about: Straight routes from 20 and 22 share no circuit, so neither car waits for the other.
line: red-arrow
steps:
  - set: {lever/20: stop, lever/22: stop}
  - train: {id: m, enter: A, destination: media}
  - train: {id: w, enter: A, destination: west-chester}
  - expect: {train/*: {state: stopped, passed: 18}}
    within: 8m
  - set: {lever/20: proceed, lever/22: proceed}
  - expect: {"signal/2[02]": {aspect: approach}}
    within: 5s
  - expect: {"circuit/2[02]T": {occupied: true}}
    within: 20s
  - expect: {train/m: {state: gone, left_by: inside}, train/w: {state: gone, left_by: outside}}
    within: 5m
