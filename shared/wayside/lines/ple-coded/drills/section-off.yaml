format: 1
name: The 6,600 V section fails, and nobody notices
about: Each house on the section goes over to its primary battery. The others stay on the line.
line: ple-coded
steps:
  - fault: {kind: power-loss, target: supply/6600-pittsburgh}
  - expect: {signal/*: {aspect: clear}}
    for: 20s
  - expect: {relay/pittsburgh.POR: {up: false}, relay/mp34.2.POR: {up: false}, relay/west-aliquippa.POR: {up: true}}
