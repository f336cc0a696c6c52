format: 1
name: HR answers either code, and DR only 180
about: The home relay proves that the block is clear. The tuned distant relay proves that the next is, too.
line: ple-lighting
steps:
  - expect: {circuit/7T: {code: 180}, relay/entrance.7HR: {up: true}, relay/entrance.7DR: {up: true}}
  - expect: {signal/7: {aspect: clear, heads: [green, red]}}
  - fault: {kind: shunt, target: circuit/3T}
  - expect:
      signal/3: {aspect: stop-and-proceed}
      circuit/7T: {code: 75}
      relay/entrance.7HR: {up: true}
      relay/entrance.7DR: {up: false}
      signal/7: {aspect: approach, heads: [yellow, red]}
    within: 10s
    for: 10s
