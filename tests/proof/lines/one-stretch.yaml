# A short stretch of APB, with one pair of intermediate signals.
format: 1
name: one-stretch
use: apb
directions: [east, west]
speed: 60 mph
single_track:
  signalling: apb
  sidings:
    Y: {from: mp 9.0, to: mp 10.0}
    X: {from: mp 12.4, to: mp 13.4}
