# Two signals on steady track circuits, with every relay written out.
format: 1
name: NAME
speed: 30 mph

# In an equation, * is series, + is multiple and ~ is a back contact.
# <s> is the signal, <ahead> the rails beyond it, and <rear> the rails that lead up to it.
typicals:
  block:
    relays:
      <s>TR: {coil: "<ahead> + <ahead>:reversed", about: "track relay, up on either polarity"}
      <s>DR: {coil: <ahead>, about: its polar armature}
      # It picks up more slowly than the next one lets go, or a light engine would flash a Clear behind it.
      <s>HR: {kind: slow-release, pickup: 2s, coil: <s>TR, about: "home relay, which bridges a change of polarity"}
    wires:
      <rear>: {when: <s>HR, reversed: ~<s>HR}   # its polarity tells the signal in rear what this one shows
      <lamps>: 1
  battery:
    wires: {<rear>: 1}

signal_types:
  three-aspect:
    style: color-light
    typicals: block
    aspects:
      stop-and-proceed: red
      approach: {heads: yellow, when: <s>HR * ~<s>DR}
      clear: {heads: green, when: <s>HR * <s>DR}

practice: {signal: three-aspect, exit: battery}
locations:
  a: {at: 3000 ft, signals: "2"}
  b: {at: 6000 ft, signals: "4"}
tracks:
  main: {direction: east, from: 0 ft, to: 9000 ft, entry: west}

timetable:
  - {id: "2", enter: west, at: "0:01", every: 15m}
