format: 1
name: opposed
locations:
  w: 0 ft
  JN:
    kind: interlocking
    circuits: own
    at: 1 mi
    time: 60s
    relays:
      TR: circuit/HT:relay
      HR: TR
    wires:
      circuit/HT:feed: 1
  e: 4 mi
tracks: {1: {}}
signals:
  H: {at: JN, type: home, direction: east, house: JN}
  E: {at: 2 mi, type: fixed, direction: east, house: JN}
  P: {at: 3 mi, type: fixed, direction: west, house: JN}
typicals:
  lit: {wires: {<lamps>: 1}}
signal_types:
  home:
    typicals: lit
    aspects: {stop: red, approach: {heads: yellow, when: HR}}
  fixed: {typicals: lit, aspects: {stop-and-proceed: red}}
