format: 1
name: prr-meet
title: Pennsylvania Railroad, a meet under absolute permissive block
use: apb

directions: [east, west]
speed: 60 mph
starts: "6:00"
train_types:
  passenger: {speed: 60 mph, length: 700 ft}
  freight: {speed: 40 mph, length: "3,000 ft"}

single_track:
  signalling: apb
  sidings:
    Y: {from: mp 9.0, to: mp 10.0}
    X: {from: mp 16.0, to: mp 17.0}
    Z: {from: mp 23.0, to: mp 24.0}

timetable:
  - {id: "1", enter: Y-main, at: "6:02", every: 1h, count: 23, late: 2m}
  - {id: X2, type: freight, enter: Z-main, at: "6:00", every: 1h, count: 23, late: 1m}
