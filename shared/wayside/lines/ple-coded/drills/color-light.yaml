format: 1
name: A color-light signal has a lamp for each colour
about: With its green lamp burnt out it still shows a good Approach. Its inductor is worked as a searchlight's is.
line: ple-coded
steps:
  - fault: {kind: lamp-out, target: signal/mp66.0-1, colour: green}
  - fault: {kind: shunt, target: circuit/mp64.5-1T}
  - expect: {signal/mp66.0-1: {aspect: clear, lit: true, lamps_out: [1]}, inductor/mp66.0-1: {winding: closed}}
    within: 10s
  - fault: {kind: shunt, target: circuit/mp67.6-1T}
  - expect: {signal/mp66.0-1: {aspect: approach, lit: true, lamps_out: []}, inductor/mp66.0-1: {winding: open}}
    within: 10s
