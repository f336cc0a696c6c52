format: 1
name: After a restart, only the usual end takes an empty block back
about: While the block is shunted, neither end has it.
line: ../one-block.yaml
steps:
  - fault: {kind: shunt, target: circuit/3ET}
  - fault: {kind: kill, target: location/A}
  - fault: {kind: kill, target: location/B}
  - repair: {kind: kill, target: location/A}
  - repair: {kind: kill, target: location/B}
  - expect: {relay/A.L6XFR: {up: false}, relay/B.R2XFR: {up: false}}
    for: 5m
  - repair: {kind: shunt, target: circuit/3ET}
  - expect: {relay/A.L6XFR: {up: true}, relay/B.R2XFR: {up: false}}
    within: 2m
    for: 1m
