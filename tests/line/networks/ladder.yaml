# A ladder to four dead-end tracks.
format: 1
name: ladder
use: ctc
speed: 30 mph
supplies: {ac: {}}
locations:
  desk: {kind: ctc-office, at: 0 ft}
  T: {kind: interlocking, at: 1 mi, office: desk}
  stops: T + 2400 ft
tracks:
  main: {entry: [west, p1], bumper: east}
  p2: {from: T + 150 ft, bumper: east, entry: p2}
  p3: {from: T + 300 ft, bumper: east, entry: p3}
  p4: {from: T, bumper: east, entry: p4}
switches:
  T.1: {track: main, at: T, to: p4}
  T.3: {track: p4, at: T + 150 ft, to: p2}
  T.5: {track: p4, at: T + 300 ft, to: p3}
signals:
  T.R2: {track: main, at: T - 100 ft, direction: east}
  T.L2: {track: main, at: T + 600 ft, direction: west}
  T.LA2: {track: p2, at: T + 600 ft, direction: west}
  T.LB2: {track: p3, at: T + 600 ft, direction: west}
  T.LC2: {track: p4, at: T + 600 ft, direction: west}
