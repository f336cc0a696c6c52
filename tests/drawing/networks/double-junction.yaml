# A double-track branch leaves double track over a diamond, and another double track crosses both mains.
format: 1
name: double-junction
use: ../unwired.yaml
branches:
  hill: {directions: [north, south], mileposts: {J: 0 ft}}
  other: {directions: [up, down], mileposts: {X: mp 5}}
locations:
  west: 0 ft
  J: 1 mi
  X: 3 mi
  east: 4 mi
  top: {branch: hill, at: 1 mi}
tracks:
  1: {direction: west}
  2: {direction: east}
  h1: {direction: south, from: J, to: top}
  h2: {direction: north, from: J, to: top}
  o1: {direction: up, branch: other, from: mp 4, to: mp 6}
  o2: {direction: down, branch: other, from: mp 4, to: mp 6}
switches:
  J1: {track: 1, at: J, to: h1}
  J2: {track: 2, at: J, to: h2}
diamonds:
  JX: {track: 2, at: J + 200 ft, crosses: h1}
  X11: {track: 1, at: X, crosses: o1, crosses_at: X}
  X21: {track: 2, at: X, crosses: o1, crosses_at: X + 14 ft}
  X12: {track: 1, at: X + 14 ft, crosses: o2, crosses_at: X}
  X22: {track: 2, at: X + 14 ft, crosses: o2, crosses_at: X + 14 ft}
signals:
  J-1: {track: 1, at: J + 600 ft}
  J-2: {track: 2, at: J - 300 ft}
  J-h1: {track: h1, at: J + 600 ft}
  X-1: {track: 1, at: X + 400 ft}
  X-2: {track: 2, at: X - 400 ft}
  X-o1: {track: o1, at: X - 400 ft}
  X-o2: {track: o2, at: X + 400 ft}
grades:
  - {branch: hill, from: 1000 ft, to: 5000 ft, percent: 1.5}
