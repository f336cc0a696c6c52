# Only the stretch from Y to X, so that two trains can reach its headblocks together.
format: 1
name: prr-one-stretch
use: line.yaml
single_track:
  sidings:
    Y: {from: mp 9.0, to: mp 10.0}
    X: {from: mp 16.0, to: mp 17.0}
timetable: []
