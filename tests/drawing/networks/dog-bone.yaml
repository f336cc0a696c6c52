# Single track with a balloon loop at each end.
format: 1
name: dog-bone
use: ../unwired.yaml
locations:
  west: 0 ft
  middle: 1 mi
  east: 2 mi
tracks:
  main: {continues: {track: east-loop, at: to, end: from}}
  west-loop: {from: 0 ft, to: 1500 ft, continues: {track: main, at: from, end: from}}
  east-loop: {from: 2 mi, to: 3 mi}
switches:
  W: {track: main, at: 1500 ft, to: west-loop}
  E: {track: main, at: 9000 ft, to: east-loop, end: to, facing: east}
cuts:
  M: {track: main, at: middle}
