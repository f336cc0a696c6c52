format: 1
name: An inductor is closed only at Clear
about: Its winding runs over front contacts of HR and DR. It opens at Approach, at red, and when its house is dead.
line: ple-lighting
steps:
  - expect: {inductor/*: {winding: closed}}
  - fault: {kind: shunt, target: circuit/1T}
  - expect:
      signal/5: {aspect: approach}
      inductor/[15]: {winding: open}
      inductor/[37]: {winding: closed}
    within: 10s
  - repair: {kind: shunt, target: circuit/1T}
  - expect: {inductor/*: {winding: closed}}
    within: 15s
  - fault: {kind: kill, target: location/entrance}
  - expect: {"inductor/[57]": {winding: open}}
    within: 6s
