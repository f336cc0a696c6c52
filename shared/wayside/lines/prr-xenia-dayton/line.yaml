format: 1
name: prr-xenia-dayton
title: Pennsylvania Railroad, Xenia to Dayton, 1929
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
    Xenia: {from: mp 0.0, to: mp 1.0}
    A: {from: mp 7.2, to: mp 8.2}
    Dayton: {from: mp 14.4, to: mp 15.4}

timetable:
  - {id: "1", enter: Xenia-main, at: "6:02", every: 133m, count: 9, late: 10m}
  - {id: "2", enter: Dayton-main, at: "6:00", every: 133m, count: 9, late: 10m}
  - {id: X71, type: freight, enter: Xenia-main, at: "6:40", every: 420m, count: 3, late: 30m}
  - {id: X72, type: freight, enter: Dayton-main, at: "6:55", every: 420m, count: 3, late: 30m}
