format: 1
name: The maintainer exercises the primary battery
about: It stands on open circuit while the power is on, so once a month he draws 20 A from it for ten minutes.
line: ple-lighting
steps:
  - wait: 720h
  - expect: {supply/exit-battery: {charge: 100}}
  - set: {lever/battery-shunt: "on"}
  - expect: {signal/*: {aspect: clear}}
    for: 10m
  - set: {lever/battery-shunt: "off"}
  - wait: 24h
  - expect: {supply/exit-battery: {charge: 99.7}, supply/entrance-battery: {charge: 100}}
