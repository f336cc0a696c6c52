format: 1
name: prr-xenia-foster
title: Pennsylvania Railroad, Xenia to Foster, 1929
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
    A: {from: mp 6.6, to: mp 7.6}
    B: {from: mp 13.4, to: mp 14.2}
    C: {from: mp 20.0, to: mp 21.0}
    D: {from: mp 26.0, to: mp 26.6}
    E: {from: mp 30.6, to: mp 31.6}
    Foster: {from: mp 35.6, to: mp 36.6}

timetable:
  - {id: "1", enter: Xenia-main, at: "6:02", every: 150m, count: 8, late: 10m}
  - {id: "2", enter: Foster-main, at: "6:00", every: 150m, count: 8, late: 10m}
  - {id: X71, type: freight, enter: Xenia-main, at: "6:40", every: 140m, count: 9, late: 30m}
  - {id: X72, type: freight, enter: Foster-main, at: "6:55", every: 140m, count: 9, late: 30m}
