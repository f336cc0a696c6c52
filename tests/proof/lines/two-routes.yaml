# A plant of two routes, with time locking, on coded track.
format: 1
name: two-routes
use: [coded-track, interlocking]
practice: {home: home, entering: coded-entering, leaving: coded-leaving}
locations: {w: 0 ft, s1: 1 mi, JN: {kind: interlocking, at: 2 mi}, e: 4 mi}
tracks:
  main: {direction: east}
  t1: {direction: east, from: JN + 200 ft, to: JN + 800 ft}
switches:
  JN.1: {track: main, at: JN + 200 ft, to: t1, speed: 30 mph, house: JN}
signals: {S1: {at: s1, track: main}, JN.R2: {at: JN, track: main}}
cuts: {JN.e: {at: JN + 800 ft, track: main}}
signal_types:
  home:
    typicals: always-lit
    aspects:
      stop: red/red/red
      medium-clear: {heads: red/green/red, when: <medium-clear>}
      clear: {heads: green/green/red, when: <clear>}
