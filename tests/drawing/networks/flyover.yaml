# Three tracks, each joined to both the others, so that one crossover must pass over a track.
format: 1
name: flyover
use: ../unwired.yaml
locations:
  west: 0 ft
  middle: {at: 1 mi, signals: M<track>}
  east: 2 mi
tracks:
  1: {direction: east}
  2: {direction: east}
  3: {direction: east}
switches:
  a: {track: 1, at: 1000 ft, to: 2, joins: 1300 ft}
  b: {track: 2, at: 2000 ft, to: 3, joins: 2300 ft}
  c: {track: 3, at: 7000 ft, to: 1, joins: 8000 ft, passes_over: 2}
