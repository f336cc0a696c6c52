# A branch with its own mileposts leaves the main line by a wye, and ends at a bumper.
format: 1
name: wye
use: ctc
speed: 40 mph
supplies: {ac: {}}
branches:
  hill: {directions: [north, south], mileposts: {Y: 0 ft}}
locations:
  desk: {kind: ctc-office, at: 0 ft}
  Y: {kind: interlocking, at: 1 mi, office: desk}
  end: 2 mi
  top: {branch: hill, at: mp 1}
tracks:
  main: {entry: [west, east]}
  hill: {from: Y, to: top, bumper: north, entry: top}
  east-leg: {branch: hill, from: Y, to: Y + 900 ft}
switches:
  Y.1: {track: main, at: Y - 600 ft, to: hill}
  Y.3: {track: main, at: Y + 600 ft, to: east-leg, facing: west}
  Y.5: {track: hill, at: Y + 900 ft, to: east-leg}
signals:
  Y.R2: {track: main, at: Y - 700 ft, direction: east}
  Y.L4: {track: main, at: Y + 700 ft, direction: west}
  Y.L6: {track: hill, at: Y + 1000 ft, direction: south}
