format: 1
name: A freight runs from McKeesport to Youngstown
about: At 35 mph the 80.2 miles take it two hours and a quarter.
line: ple-coded
steps:
  - train: {id: X203, type: freight, enter: mckeesport-1}
  - wait: 2h 15m
  - expect: {train/X203: {state: running, speed_mph: 35}}
  - expect: {train/X203: {state: gone, cleared: mp78.5-1}}
    within: 5m
