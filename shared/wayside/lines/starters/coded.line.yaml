# Double track, with four-aspect block signals on coded track circuits.
format: 1
name: NAME
use: coded-track            # the circuits and the aspects
directions: [east, west]    # distances rise eastward
speed: 60 mph

# Each location is a signal house, and runs as a process.
locations:
  mp1: 1 mi
  mp2: 2 mi
  mp3: 3 mi
  mp4: 4 mi

# Trains come on at a track's entry.
tracks:
  1: {direction: west, from: 0 mi, to: 5 mi, entry: east}
  2: {direction: east, from: 0 mi, to: 5 mi, entry: west}

# The circuit beyond a signal takes its name: 22T lies beyond 22.
signals:
  11: {track: 1, at: mp1}
  12: {track: 2, at: mp1}
  21: {track: 1, at: mp2}
  22: {track: 2, at: mp2}
  31: {track: 1, at: mp3}
  32: {track: 2, at: mp3}
  41: {track: 1, at: mp4}
  42: {track: 2, at: mp4}

timetable:
  - {id: "1", enter: east, at: "0:01", every: 20m}
  - {id: X2, type: freight, enter: west, at: "0:02", every: 30m}
