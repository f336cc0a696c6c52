format: 1
name: The train stop begins at Pittsburgh
about: Two enginemen heed no signal. Only the one west of Pittsburgh meets an inductor.
line: ple-coded
violations: [overrun]
steps:
  - set: {lever/mp7.4-1: stop, lever/mp20.5-3: stop}
  - train: {id: "9", enter: pittsburgh-3, engineman: inattentive}
  - train: {id: "11", enter: mckeesport-1, engineman: inattentive}
  - expect: {train/9: {penalties: 1, state: stopped, passed: mp19.1-3}}
    within: 10m
  - expect: {train/11: {penalties: 0, passed: mp7.4-1}}
    within: 10m
