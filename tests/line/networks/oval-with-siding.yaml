# A two-way oval with a passing siding, and a lead from a yard.
format: 1
name: oval-with-siding
use: ctc
speed: 25 mph
supplies: {ac: {}}
locations:
  desk: {kind: ctc-office, at: 0 ft}
  A: {kind: interlocking, at: 3000 ft, office: desk}
  B: {kind: interlocking, at: 6000 ft, office: desk}
  far: 10000 ft
tracks:
  main: {from: 0 ft, to: 12000 ft, continues: {track: main, joint: false}}
  sid: {from: A, to: B}
  yard: {from: 0 ft, to: A + 200 ft, entry: yard}
switches:
  A.1: {track: main, at: A, to: sid}
  A.3: {track: sid, at: A + 200 ft, to: yard}
  B.1: {track: main, at: B, to: sid}
signals:
  A.R2: {track: main, at: A - 100 ft, direction: east}
  A.R4: {track: yard, at: A - 100 ft, direction: east}
  A.L2: {track: main, at: A + 400 ft, direction: west}
  A.L4: {track: sid, at: A + 400 ft, direction: west}
  B.L2: {track: main, at: B + 100 ft, direction: west}
  B.R2: {track: main, at: B - 400 ft, direction: east}
  B.R4: {track: sid, at: B - 400 ft, direction: east}
