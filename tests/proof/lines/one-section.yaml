# A plant of one detector circuit, with one circuit from it to the next signal.
format: 1
name: one-section
use: [coded-track, interlocking]
practice: {home: home, entering: coded-entering, leaving: coded-leaving}
locations:
  w: 0 ft
  s1: 1 mi
  JN: {kind: interlocking, at: 3 mi}
  s2: 4 mi
  e: 5 mi
tracks:
  1: {direction: east}
  branch: {direction: east, from: JN + 200 ft, to: JN + 600 ft}
switches:
  JN.1: {track: 1, at: JN + 200 ft, to: branch, speed: 30 mph}
signals:
  S1: {at: s1, track: 1}
  JN.R2: {at: JN, track: 1}
  S2: {at: s2, track: 1}
cuts:
  JN.1e: {at: JN + 600 ft, track: 1}
  c: {at: 2 mi, track: 1}
signal_types:
  home:
    typicals: always-lit
    aspects:
      stop: red/red/red
      medium-clear: {heads: red/green/red, when: <medium-clear>}
      clear: {heads: green/green/red, when: <clear>}
