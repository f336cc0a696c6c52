format: 1
name: prr-new-paris
title: Pennsylvania Railroad, Wolf Creek to New Paris, 1929
use: apb

directions: [west, east]
speed: 60 mph
starts: "6:00"
train_types:
  passenger: {speed: 60 mph, length: 700 ft}
  freight: {speed: 40 mph, length: "3,000 ft"}

single_track:
  signalling: apb
  sidings:
    Wolf-Creek: {from: mp 0.0, to: mp 1.0}
    A: {from: mp 7.0, to: mp 8.0}
    B: {from: mp 13.6, to: mp 14.6}
    C: {from: mp 20.0, to: mp 20.8}
    D: {from: mp 26.8, to: mp 27.8}
    New-Paris: {from: mp 33.0, to: mp 34.0}

timetable:
  - {id: "1", enter: Wolf-Creek-main, at: "6:02", every: 133m, count: 9, late: 10m}
  - {id: "2", enter: New-Paris-main, at: "6:00", every: 133m, count: 9, late: 10m}
  - {id: X71, type: freight, enter: Wolf-Creek-main, at: "6:40", every: 420m, count: 3, late: 30m}
  - {id: X72, type: freight, enter: New-Paris-main, at: "6:55", every: 420m, count: 3, late: 30m}
