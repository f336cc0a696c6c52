format: 1
name: An extra clears the time of a regular train that has yet to start
about: >
  Rule 555. The extra can reach X long before No. 2 is due there, but not Y. So it takes siding at X and waits, though
  the line is empty and the headblock is clear. No. 2 comes early, and waits for its time.
line: ../by-timetable.yaml
timetable: true
steps:
  - train: {id: X1, type: freight, enter: Z-main, dispatched: true}
  - expect: {train/X1: {state: stopped, track: X, reported: clear}, signal/161: {aspect: clear}}
    within: 19m
  - expect: {train/X1: {state: stopped, track: X}}
    for: 10m
  - expect: {train/2: {passed: 160, track: main}, train/X1: {track: X}}
    within: 10m
  - expect: {train/2: {state: stopped}, signal/170: {aspect: clear}}
    within: 3m
    for: 30s
  - expect: {train/*: {state: gone}}
    within: 40m
