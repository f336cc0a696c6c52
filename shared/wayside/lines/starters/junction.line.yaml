# A branch leaves the main line by a wye, and climbs to a dead end. Another railroad crosses at the junction.
format: 1
name: NAME
use: ctc
speed: 40 mph
supplies: {ac: {about: the power line}}

branches:                   # each has its own mileposts, and gives its own for the junction
  hill: {directions: [north, south], mileposts: {JN: mp 0}}
  other: {directions: [north, south], mileposts: {JN: mp 12}}
locations:
  office: {kind: ctc-office, at: mp 0}
  JN: {kind: interlocking, at: mp 1, office: office}
  Top: {branch: hill, at: mp 1}
tracks:
  main: {from: mp 0, to: mp 2, entry: [west, east]}
  hill: {from: JN, to: Top, bumper: north}
  east-leg: {branch: hill, from: JN, to: JN + 900 ft}
  other: {branch: other, from: mp 11, to: mp 13, entry: [south, north]}
switches:
  JN.1: {track: main, at: JN - 600 ft, to: hill}
  JN.3: {track: main, at: JN + 600 ft, to: east-leg, facing: west}
  JN.5: {track: hill, at: JN + 900 ft, to: east-leg}
diamonds: {JN.X: {track: main, at: JN + 800 ft, crosses: other, crosses_at: JN}}
grades: [{from: JN + 1000 ft, to: Top - 1000 ft, percent: 1}]
signals:                    # a home signal on each approach
  JN.R2: {track: main, at: JN - 700 ft, direction: east}
  JN.L4: {track: main, at: JN + 1000 ft, direction: west}
  JN.L6: {track: hill, at: JN + 1000 ft, direction: south}
  JN.R8: {track: other, at: JN - 200 ft, direction: north}
  JN.L8: {track: other, at: JN + 200 ft, direction: south}

timetable:                  # run it with `wayside simulate line.yaml`
  - {id: "1", enter: west, at: "0:01", every: 1h, stops: [{at: Top, arrive: "0:08", depart: "0:15", becomes: "2"}]}
  - {id: X1, type: freight, enter: south, at: "0:20", every: 1h}
