# Two plants and the reversible block between them, with one of everything, for drills that must be quick.
format: 1
name: ple-one-block
use: ctc

directions: [east, west]
speed: 60 mph

locations:
  office: {kind: ctc-office, at: 0 ft, supplies: {ac: {about: the power line}}}
  A: {kind: interlocking, at: 1 mi, office: office, code_line: direct}
  mp2: 2 mi
  mp2.5: 2.5 mi
  mp3: 3 mi
  mp4: 4 mi
  B: {kind: interlocking, at: 5 mi, office: office, code_line: direct, slide_fence: {from: 4.8 mi, to: 5.2 mi}}

tracks:
  main: {to: 6 mi, entry: [west, east]}
  yard: {from: 0 ft, to: A, entry: yard, speed: 30 mph}
  spur: {from: mp2.5 - 200 ft, to: mp2.5 + 1300 ft, entry: spur, speed: 10 mph}
  out: {from: B, to: 6 mi, direction: east}
  in: {from: B + 100 ft, to: 6 mi, direction: west, entry: in}

switches:
  A.1: {track: main, at: A, to: yard, speed: 30 mph}
  B.1: {track: main, at: B, to: out, speed: 30 mph}
  B.3: {track: main, at: B + 100 ft, to: in, speed: 30 mph}
  spur: {track: main, at: mp2.5 - 200 ft, to: spur, speed: 10 mph, lock: true}

signals:
  A.R2: {track: main, at: A - 300 ft, direction: east, type: hot-box-home}
  A.R4: {track: yard, at: A - 300 ft, direction: east}
  A.L6: {track: main, at: A + 700 ft, direction: west}
  B.R2: {track: main, at: B - 300 ft, direction: east}
  B.L4: {track: main, at: B + 400 ft, direction: west}
  B.L6: {track: in, at: B + 400 ft, direction: west}
  2E: {track: main, at: mp2, direction: east}
  2W: {track: main, at: mp2, direction: west}
  3E: {track: main, at: mp3, direction: east}
  3W: {track: main, at: mp3, direction: west}
  4E: {track: main, at: mp4, direction: east}
  4W: {track: main, at: mp4, direction: west}

cuts:
  A.c: {track: main, at: A + 300 ft}
  B.o: {track: out, at: B + 400 ft}
  25: {track: main, at: mp2.5}
  spur-derail: {track: spur, at: mp2.5, typicals: []}

timetable:
  - {id: "1", enter: west, at: "0:10", every: 2h}
  - {id: "2", enter: in, at: "0:40", every: 2h}
