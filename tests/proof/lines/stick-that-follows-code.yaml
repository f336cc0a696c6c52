# X has its own contact in its coil, but follows code.
format: 1
name: stick-that-follows-code
locations:
  w: 0 ft
  JN:
    kind: interlocking
    circuits: own
    at: 2 mi
    time: 8s
    levers: {sw: [normal, reverse], sig: [stop, clear]}
    relays:
      TR: "circuit/HT:relay"
      HR: TR * lever/sig=clear
      X: {kind: code-following, coil: 0 * X + TR * ~HR}
    wires:
      circuit/HT:feed: 1
      switch/S:normal: lever/sw=normal
      switch/S:reverse: lever/sw=reverse
  e: 3 mi
tracks:
  1: {direction: east}
  branch: {direction: east, from: JN + 200 ft, to: e}
switches:
  S: {track: 1, at: JN + 200 ft, to: branch, speed: 15 mph, house: JN, worked: power}
signals:
  H: {at: JN, track: 1, type: home}
typicals:
  lit: {wires: {<lamps>: 1}}
signal_types:
  home:
    typicals: lit
    aspects: {stop: red, clear: {heads: green, when: HR}}
