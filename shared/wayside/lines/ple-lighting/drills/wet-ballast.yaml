format: 1
name: Wet ballast starves the relay
about: The feed leaks from rail to rail through the ballast. A little rain does no harm, and a flood stops the trains.
line: ple-lighting
steps:
  - fault: {kind: wet-ballast, target: circuit/5T, ohms: 2}
  - expect: {circuit/5T: {amps: {min: 0.4, max: 0.7}}, signal/5: {aspect: clear}}
    for: 10s
  - fault: {kind: wet-ballast, target: circuit/5T, ohms: 0.5}
  - expect: {circuit/5T: {amps: {max: 0.4}, code: 0}, signal/5: {aspect: stop-and-proceed}}
    within: 10s
