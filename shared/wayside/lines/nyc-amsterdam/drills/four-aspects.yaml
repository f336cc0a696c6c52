format: 1
name: One shunt, four aspects
about: Each signal sends the next better code to its rear. No line wire carries any of it.
line: nyc-amsterdam
steps:
  - expect: {signal/*: {aspect: clear}}
  - fault: {kind: shunt, target: circuit/B4-1T}
  - expect:
      signal/B4-1: {aspect: stop-and-proceed, heads: [red, red]}
      circuit/B3-1T: {code: 75}
      signal/B3-1: {aspect: approach, heads: [yellow, red]}
      circuit/B2-1T: {code: 120}
      signal/B2-1: {aspect: advance-approach, heads: [yellow, yellow]}
      circuit/B1-1T: {code: 180}
      signal/B1-1: {aspect: clear, heads: [green, green]}
      signal/B?-3: {aspect: clear}
    within: 15s
    for: 10s
  - repair: {kind: shunt, target: circuit/B4-1T}
  - expect: {signal/*: {aspect: clear}}
    within: 15s
