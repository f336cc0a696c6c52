format: 1
name: relie
locations:
  w: 0 ft
  JN:
    kind: interlocking
    circuits: own
    at: 1 mi
    time: 60s
    levers: {x: [stop, clear, throw]}
    relays:
      TR: circuit/HT:relay
      HR: TR * lever/x=clear * switch/S1=reverse * switch/S2=normal
      TE: {kind: time-element, pickup: 90s, coil: ~HR}
    wires:
      circuit/HT:feed: 1
      switch/S1:reverse: 1
      switch/S2:reverse: lever/x=throw * TR * ~HR * (TE + ~switch/S1=reverse)
  e: 6500 ft
tracks:
  1: {direction: east}
  b: {direction: east, from: JN + 200 ft, to: e}
  c: {direction: east, from: JN + 600 ft, to: e}
switches:
  S1: {track: 1, at: JN + 200 ft, to: b, house: JN, worked: power}
  S2: {track: b, at: JN + 600 ft, to: c, house: JN, worked: power}
signals: {H: {at: JN, type: home, track: 1, house: JN}}
typicals:
  lit: {wires: {<lamps>: 1}}
signal_types:
  home:
    typicals: lit
    aspects: {stop: red, approach: {heads: yellow, when: HR}}
