format: 1
name: A 440 V section fails, and nobody notices
about: Each house on the section goes over to its primary battery. The others stay on the line.
line: ple-coded
steps:
  - fault: {kind: power-loss, target: supply/440-pittsburgh}
  - expect: {signal/*: {aspect: clear}}
    for: 20s
  - expect: {relay/pittsburgh.POR: {up: false}, relay/college.POR: {up: true}}
