# Ten miles of single track under CTC. The plants, the signals and the office's machine follow from the sidings.
format: 1
name: NAME
use: ctc                    # the circuits and the aspects
directions: [east, west]    # mileposts rise eastward
speed: 50 mph

single_track:
  signalling: ctc
  sidings:                  # each has a plant at either end: AshW and AshE
    Ash: {from: mp 1, to: mp 2}
    Birch: {from: mp 8, to: mp 9}

# Trains wait for you to line their routes, unless you run `wayside up --dispatcher`.
timetable:
  - {id: "2", enter: west, at: "0:01", every: 1h}
  - {id: X1, type: freight, enter: east, at: "0:02", every: 1h}
