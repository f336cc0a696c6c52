# Single track under absolute permissive block. The signals and circuits follow from where the sidings are.
format: 1
name: NAME
use: apb                    # the circuits and the aspects
directions: [east, west]    # mileposts rise eastward
speed: 50 mph

single_track:
  signalling: apb
  sidings:                  # the first and the last are the ends of the line
    Ash: {from: mp 0, to: mp 1}
    Birch: {from: mp 5, to: mp 6}
    Cedar: {from: mp 10, to: mp 11}

# The dispatcher gives these their meets, and their crews work the switches.
timetable:
  - {id: "2", enter: Ash-main, at: "0:01", every: 1h}
  - {id: "1", enter: Cedar-main, at: "0:02", every: 1h}
