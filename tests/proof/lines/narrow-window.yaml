# H clears falsely only if a train backs from YT into XT between 2 and 3 seconds after HT is shunted.
#
#   ----H>---- HT ----|---- XT ----|---- YT ----
format: 1
name: narrow-window
locations:
  w: 0 ft
  a:
    at: 1 mi
    relays:
      TR: "circuit/HT:relay"
      XR: "circuit/XT:relay"
      YR: "circuit/YT:relay"
      OPENS: {kind: slow-pickup, pickup: 2s, release: 300ms, coil: ~TR * XR}
      SHUTS: {kind: time-element, pickup: 3s, coil: ~TR}
      SR: SR + OPENS * ~SHUTS * ~XR * ~YR
      HR: TR * (XR * YR + SR)
    wires:
      circuit/HT:feed: 1
      circuit/XT:feed: 1
      circuit/YT:feed: 1
  e: 3 mi
tracks:
  1: {direction: east}
signals:
  H: {at: a, track: 1, type: home}
cuts:
  X: {at: a + 3000 ft, track: 1, typicals: []}
  Y: {at: a + 6000 ft, track: 1, typicals: []}
typicals:
  lit: {wires: {<lamps>: 1}}
signal_types:
  home:
    typicals: lit
    aspects: {stop: red, clear: {heads: green, when: HR}}
