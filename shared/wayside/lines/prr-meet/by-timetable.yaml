# The same sidings, worked by timetable, with a signalman at each and an indicator at each switch.
format: 1
name: prr-by-timetable
use: line.yaml
single_track:
  signalling: apb
  superior_direction: east
  block_stations: [Y, X, Z]
  switch_indicators: true
  sidings:
    Y: {from: mp 9.0, to: mp 10.0}
    X: {from: mp 16.0, to: mp 17.0}
    Z: {from: mp 23.0, to: mp 24.0}
timetable:
  - {id: "2", enter: Y-main, at: "6:20", times: {Y: "6:21", X: "6:32", Z: "6:41"}}
