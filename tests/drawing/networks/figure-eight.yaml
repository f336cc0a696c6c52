# A track that crosses itself, and has no ends.
format: 1
name: figure-eight
use: ../unwired.yaml
locations:
  a: {at: 0 ft, signals: A}
  b: {at: 3000 ft, signals: B}
  c: {at: 6000 ft, signals: C}
  d: {at: 9000 ft, signals: D}
tracks:
  one: {direction: east, to: 5000 ft, continues: two}
  two: {direction: east, from: 5000 ft, to: 12000 ft, continues: one}
signals: {A: {track: one}, B: {track: one}, C: {track: two}, D: {track: two}}
diamonds:
  X: {track: one, at: 1500 ft, crosses: two, crosses_at: 7500 ft}
entries: {start: A}
