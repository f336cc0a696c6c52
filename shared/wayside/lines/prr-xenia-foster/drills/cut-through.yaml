format: 1
name: A dead feed is cut through from the next
about: Only its own section goes on to battery. Closing the gap to a neighbour picks the power-off relays up again.
line: prr-xenia-foster
steps:
  - fault: {kind: power-loss, target: supply/feed-2}
  - expect:
      relay/mp12.4.POR: {up: true}
      relay/mp13.4.POR: {up: false}
      relay/mp23.6.POR: {up: false}
      relay/mp25.0.POR: {up: true}
      signal/*: {aspect: clear}
    within: 5s
    for: 1m
  - set: {lever/cut-through-1: closed}
  - expect: {relay/*.POR: {up: true}, supply/feed-2: {live: false}}
    within: 5s
  # A feed carries one section beside its own, and no more.
  - fault: {kind: power-loss, target: supply/feed-3}
  - set: {lever/cut-through-2: closed}
  - expect: {supply/440-2: {live: true}, supply/440-3: {live: false}}
    within: 5s
    for: 10s
  - fault: {kind: power-loss, target: supply/440}
  - expect: {relay/*.POR: {up: false}, signal/*: {aspect: clear}}
    within: 5s
