format: 1
name: Medium and slow routes, and their distant signals
about: >
  Rules 283 and 282, then 287 and 284. With its middle lamp out, Approach Slow would read as Approach Medium, so a
  light-out relay takes it away.
line: ple-coded
steps:
  - set: {lever/mp7.4-1: medium, lever/college-3: slow}
  - expect:
      signal/mp7.4-1: {aspect: medium-clear, heads: [red, green, red]}
      signal/mp5.8-1: {aspect: approach-medium, heads: [yellow, green]}
      signal/college-3: {aspect: slow-clear, heads: [red, red, green]}
      signal/mp44.5-3: {aspect: approach-slow, heads: [yellow, red, green]}
    within: 30s
  - fault: {kind: lamp-out, target: signal/mp44.5-3, head: 2}
  - expect: {signal/mp44.5-3: {aspect: stop-and-proceed}}
    within: 5s
