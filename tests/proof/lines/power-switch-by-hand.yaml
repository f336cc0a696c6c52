format: 1
name: unlock
locations:
  w: 0 ft
  JN:
    kind: interlocking
    circuits: own
    at: 1 mi
    time: 60s
    levers: {sig: [stop, clear]}
    relays:
      TR: circuit/HT:relay
      HR: TR * lever/sig=clear * switch/S=normal
    wires:
      circuit/HT:feed: 1
      switch/S:unlock: lever/sig=stop
  e: 6500 ft
tracks:
  1: {direction: east}
  branch: {direction: east, from: JN + 200 ft, to: e}
switches:
  S: {track: 1, at: JN + 200 ft, to: branch, house: JN, worked: power}
signals: {H: {at: JN, type: home, track: 1, house: JN}}
typicals:
  lit: {wires: {<lamps>: 1}}
signal_types:
  home:
    typicals: lit
    aspects: {stop: red, approach: {heads: yellow, when: HR}}
