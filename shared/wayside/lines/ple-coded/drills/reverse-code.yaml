format: 1
name: Reverse code on one track, except before an interlocking
about: >
  Where it only lights signals, one track's reverse code serves two. Approach locking must know which track a train is
  on.
line: ple-coded
steps:
  - expect:
      circuit/mp28.1-3T: {inverse: true}
      circuit/mp28.1-1T: {inverse: false}
      circuit/mp44.5-[13]T: {inverse: true}
  - fault: {kind: shunt, target: circuit/mp44.5-1T}
  - expect: {signal/college-1: {lit: true}, signal/college-3: {lit: false}}
    within: 10s
    for: 10s
