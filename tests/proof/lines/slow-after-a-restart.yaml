format: 1
name: restart
locations:
  w: 0 ft
  JN:
    kind: interlocking
    circuits: own
    at: 1 mi
    time: 60s
    relays:
      TR: circuit/HT:relay
      N1: service/new + N1
      N2: service/new + N2
      T: {kind: time-element, pickup: 3s, coil: ~TR}
      HR: TR + ~N1 * ~N2 * ~T * HR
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
