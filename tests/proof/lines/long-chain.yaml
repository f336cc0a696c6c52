format: 1
name: chain
locations:
  w: 0 ft
  JN:
    kind: interlocking
    circuits: own
    at: 1 mi
    time: 60s
    relays:
      R0: circuit/HT:relay
      R1: R0
      R2: R1
      R3: R2
      R4: R3
      R5: R4
      R6: R5
      R7: R6
      R8: R7
      R9: R8
      R10: R9
      R11: R10
      R12: R11
      HR: R12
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
