# Single track ends in a one-way loop.
format: 1
name: balloon
use: ctc
speed: 25 mph
supplies: {ac: {}}
locations:
  desk: {kind: ctc-office, at: 0 ft}
  LP: {kind: interlocking, at: 1 mi, office: desk}
  top: 1.6 mi
tracks:
  main: {entry: west, one_way: [{from: LP + 400 ft, to: top, direction: east}], continues: back}
  back: {direction: west, from: LP, to: top}
switches:
  LP.1: {track: main, at: LP, to: back}
signals:
  LP.R2: {track: main, at: LP - 100 ft, direction: east}
  LP.L2: {track: back, at: LP + 400 ft}
cuts:
  LP.e: {track: main, at: LP + 400 ft}
timetable:
  - {id: "1", enter: west, at: "0:01", every: 20m}
