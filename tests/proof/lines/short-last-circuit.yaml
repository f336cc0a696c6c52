# A light engine is through the last circuit in a second, and that sets a stick which no open relay should.
format: 1
name: short-end
speed: 60 mph
train_types: {engine: {speed: 60 mph, length: 60 ft}}
locations:
  w: 0 ft
  JN:
    kind: interlocking
    circuits: own
    at: 1 mi
    time: 60s
    relays:
      TR: circuit/HT:relay
      ER: circuit/cT:relay
      K: 1
      T: {kind: time-element, pickup: 4s, coil: ~ER}
      S: (~ER * ~service/new + S) * ~T
      X: S * ER * ~K + X
      HR: TR * ER + X
    wires: {'circuit/HT:feed': 1, 'circuit/cT:feed': 1}
  e: 7000 ft
tracks: {1: {direction: east}}
signals: {H: {at: JN, type: home, house: JN}}
cuts: {c: {at: 6900 ft, track: 1}}
typicals:
  lit: {wires: {<lamps>: 1}}
signal_types:
  home:
    typicals: lit
    aspects: {stop: red, approach: {heads: yellow, when: HR}}
