# Two ovals, one within the other, with a crossover on each side, a siding and a spur.
format: 1
name: double-oval
use: ../unwired.yaml
locations:
  a: {at: 500 ft, signals: A<track>}
  b: {at: 3500 ft, signals: B<track>}
  c: {at: 6500 ft, signals: C<track>}
  d: {at: 9500 ft, signals: D<track>}
tracks:
  1: {direction: west, from: 0 ft, to: 12000 ft, continues: 1}
  2: {direction: east, from: 0 ft, to: 12000 ft, continues: 2}
  siding: {direction: west, from: 4500 ft, to: 6000 ft}
  spur: {from: 10500 ft, to: 11500 ft, bumper: east}
switches:
  x1: {track: 1, at: 1000 ft, to: 2, joins: 1300 ft}
  x2: {track: 2, at: 7000 ft, to: 1, joins: 7300 ft}
  s1: {track: 1, at: 4500 ft, to: siding}
  s2: {track: 1, at: 6000 ft, to: siding}
  s3: {track: 2, at: 10500 ft, to: spur}
entries: {start: A2}
