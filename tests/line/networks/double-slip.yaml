# A crossing with a double slip.
format: 1
name: double-slip
use: ctc
speed: 40 mph
supplies: {ac: {}}
branches:
  other: {directions: [north, south], mileposts: {X: mp 12}}
locations:
  desk: {kind: ctc-office, at: 0 ft}
  X: {kind: interlocking, at: 1 mi, office: desk}
  end: 2 mi
tracks:
  main: {entry: [west, east]}
  other: {branch: other, from: mp 11, to: mp 13, entry: [south, north]}
diamonds:
  X.1: {track: main, at: X, crosses: other, slip: double}
signals:
  X.R2: {track: main, at: X - 300 ft, direction: east}
  X.L2: {track: main, at: X + 300 ft, direction: west}
  X.R4: {track: other, at: X - 300 ft, direction: north}
  X.L4: {track: other, at: X + 300 ft, direction: south}
