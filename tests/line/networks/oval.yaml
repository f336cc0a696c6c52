# A modeller's layout: four blocks, and no ends.
format: 1
name: oval
use: coded-track
speed: 30 mph
locations:
  a: {at: 0 ft, signals: A}
  b: {at: 3000 ft, signals: B}
  c: {at: 6000 ft, signals: C}
  d: {at: 9000 ft, signals: D}
tracks:
  main: {direction: east, to: 12000 ft, continues: main}
entries: {start: A}
