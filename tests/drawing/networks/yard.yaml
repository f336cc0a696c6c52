# A yard with a ladder at each end, listed in the worst order; and a crossover with a slip in the track that it passes.
format: 1
name: yard
use: ../unwired.yaml
locations:
  west: 0 ft
  yard: 1 mi
  east: 3 mi
tracks:
  y3: {direction: east, from: 5600 ft, to: 8400 ft}
  1: {direction: east}
  y1: {direction: east, from: 5200 ft, to: 8800 ft}
  2: {direction: east}
  y2: {direction: east, from: 5400 ft, to: 8600 ft}
  3: {direction: east}
  lead: {direction: east, from: 5000 ft, to: 9000 ft}
switches:
  w0: {track: 3, at: 5000 ft, to: lead}
  w1: {track: lead, at: 5200 ft, to: y1}
  w2: {track: lead, at: 5400 ft, to: y2}
  w3: {track: lead, at: 5600 ft, to: y3}
  e0: {track: 3, at: 9000 ft, to: lead}
  e1: {track: lead, at: 8800 ft, to: y1}
  e2: {track: lead, at: 8600 ft, to: y2}
  e3: {track: lead, at: 8400 ft, to: y3}
  across: {track: 1, at: 2000 ft, to: 3, joins: 2800 ft}
diamonds:
  slip: {track: 2, at: 2300 ft, crosses: across, slip: double}
signals:
  W<track>: {at: 1500 ft}
  E<track>: {at: 8000 ft}
