format: 1
name: arrival
locations:
  w: 0 ft
  JN:
    kind: interlocking
    circuits: own
    at: 1 mi
    time: 60s
    levers: {sw: [off, normal]}
    relays:
      TR: circuit/HT:relay
      ARM: cable/c * (TR + ARM)
      HR: 0
    wires:
      circuit/HT:feed: 1
      cable/c: 1
      switch/S:reverse: ARM * ~TR * cable/c
  e: 6500 ft
tracks:
  1: {direction: east}
  branch: {direction: east, from: JN + 2 ft, to: e}
switches:
  S: {track: 1, at: JN + 2 ft, to: branch, house: JN, worked: power}
signals: {H: {at: JN, type: fixed, track: 1, house: JN}}
typicals:
  lit: {wires: {<lamps>: 1}}
signal_types:
  home:
    typicals: lit
    aspects: {stop: red, approach: {heads: yellow, when: HR}}
  fixed: {typicals: lit, aspects: {stop-and-proceed: red}}
