format: 1
name: vacuous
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
      NEWR: service/new
      HR: lever/sig=clear * ~NEWR    # ignores the track altogether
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
