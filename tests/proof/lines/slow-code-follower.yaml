format: 1
name: follower
locations:
  w: 0 ft
  JN:
    kind: interlocking
    circuits: own
    at: 1 mi
    time: 60s
    relays:
      TR: circuit/HT:relay
      HR: {kind: code-following, release: 60s, coil: TR}
    wires: {'circuit/HT:feed': 1}
  e: 6500 ft
tracks: {1: {direction: east}}
signals: {H: {at: JN, type: home, house: JN}}
typicals:
  lit: {wires: {<lamps>: 1}}
signal_types:
  home:
    typicals: lit
    aspects: {stop: red, approach: {heads: yellow, when: HR}}
