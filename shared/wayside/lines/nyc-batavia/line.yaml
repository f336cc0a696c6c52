format: 1
name: nyc-batavia
title: New York Central, Batavia to Corfu, 1942
use: coded-track

directions: [west, east]
speed: 80 mph
starts: "6:00"
practice: {house: rectifier, entry: []}

locations:
  batavia:
    at: 0 ft
    supplies:
      ac: {about: the power line}
  bridge-1: {at: "+5,600 ft", signals: B1-<track>}
  bridge-2: {at: "+5,600 ft", signals: B2-<track>}
  bridge-3: {at: "+7,500 ft", signals: B3-<track>}
  bridge-4: {at: "+5,600 ft", signals: B4-<track>}
  corfu:
    at: +5,600 ft
    levers:
      CF-1: [main, medium, stop]

tracks:
  1: {direction: west, to: corfu + 3000 ft}
  2: {direction: east}
  3: {direction: west, speed: 50 mph}
  4: {direction: east, speed: 50 mph}

signals:
  CF-1: {at: corfu, track: 1, type: home}
  B4-1: distant
  B3-1: five-aspect

# The long block lies in a wet cut. Its approach relays must be set low to hold there, which shortens their reach.
circuits:
  B2-1T: &wet-cut {ballast: 2 ohms, wet: 1.4 ohms}
  B3-2T: *wet-cut
  B2-3T: *wet-cut
  B3-4T: *wet-cut

typicals:
  rectifier:
    energy: supply/ac
  polar-code:
    relays:
      <s>TR: {kind: code-following, coil: <ahead>, about: track relay}
      <s>HR: {kind: decoder, release: 1s, coil: <s>TR, about: "home relay, up on any code of normal polarity"}
    wires:
      <rear>: {when: <sends>, reversed: <sends-reversed>}
  # Two neutral relays pole the feed. Each checks that the other is down, so neither can fail to the wrong polarity.
  poled-feed:
    relays:
      <s>TR: {kind: code-following, coil: <ahead>, about: track relay}
      <s>HR: {kind: decoder, release: 1s, coil: <s>TR, about: "home relay, up on any code of normal polarity"}
      <s>PCR: {coil: ~(<s>HR * <s>DR * ~<s>LR), about: poles the feed normal}
      <s>NCR: {coil: <s>HR * <s>DR * ~<s>LR, about: "poles the feed reversed, behind Approach Medium"}
    wires:
      <rear>: {when: <sends> * <s>PCR * ~<s>NCR, reversed: <sends-reversed> * <s>NCR * ~<s>PCR}
  # Where either polarity may come, HR and MR hold long enough to overlap. The code in rear must stop sooner than that,
  # or a short car would flash a Clear behind it, so it is sent over CR.
  two-polarity-code:
    relays:
      <s>TR: {kind: code-following, coil: <ahead>, about: track relay}
      <s>HR: {kind: decoder, release: 1200ms, coil: <s>TR, about: "home relay, up on any code of normal polarity"}
      <s>CR: {kind: decoder, release: 1s, coil: <s>TR + <s>NTR, about: up on any code of either polarity}
    wires:
      <rear>: <sends> * (<s>CR + ~<s>HR * ~<s>MR)
  multiple-lighting:
    relays:
      <s>AR: {kind: code-following, coil: <across-rear>, about: in multiple with the feed}
      <s>APR: {kind: slow-release, coil: <s>AR, about: "approach relay, lights the signal when down"}
    wires:
      <lamps>: ~<s>APR

  # Inverse code runs in the two blocks before the home signal, for its approach locking, and so lights B4-1 as well.
  starts-inverse-code:
    relays:
      <s>TPR: {kind: impulse, coil: <s>TR + <s>NTR, about: sends inverse code in the off periods}
    wires:
      <ahead>: <s>TPR
  repeats-inverse-code:
    relays:
      <s>TPR: {kind: impulse, coil: <s>TR * <s>APR, about: sends inverse code while the block in rear is clear}
    wires:
      <ahead>: <s>TPR
  approach-locking:
    relays:
      <s>AR: {kind: code-following, coil: <rear>, about: follows inverse code}
      <s>APR: {kind: slow-release, coil: <s>AR, about: "approach relay, down while a train is within two blocks"}
      <s>TER: {kind: time-element, pickup: 3m, coil: ~<s>RR * ~<s>MRR * ~<s>ASR, about: runs when a route is taken from a train}
      <s>ASR:
        about: approach stick, up while a route may be chosen
        coil: ~<s>RR * ~<s>MRR * (<s>ASR + <s>APR + <s>TER + service/new)

  # Reversed code is taken at one rate only, so the signal's own feed, through a bad joint, cannot keep it clear.
  # MR picks up just as HR lets go, so that the signal shows no red between them.
  reversed-120:
    relays:
      <s>NTR: {kind: code-following, coil: "<ahead>:reversed", about: follows code of reversed polarity}
      <s>NDR: {kind: decoder, rate: 120, pickup: 1s, release: 1400ms, coil: <s>NTR, about: up on reversed 120 code}
      <s>PPR: {coil: <s>CR * ~<s>NDR, about: up on code of normal polarity}
      <s>NPR: {coil: <s>CR * <s>NDR, about: up on code of reversed polarity}
      <s>MR: {coil: <s>NPR * ~<s>PPR, about: selects green over yellow}
  route-line:
    relays:
      <s>LR: {coil: line/CF-1.main, about: "line relay, up while the home signal is clear for the main route"}
  routes:
    relays:
      <s>RR: {coil: lever/<s>=main * ~<s>MRR * (<s>RR + <s>ASR), about: "route relay, main route"}
      <s>MRR: {coil: lever/<s>=medium * ~<s>RR * (<s>MRR + <s>ASR), about: "route relay, medium-speed route"}
    wires:
      line/<s>.main: <s>RR * ~<s>MRR * <s>HR * <s>DR

signal_types:
  four-aspect:
    typicals: [polar-code, decode-120, decode-180, multiple-lighting]
    aspects:
      stop-and-proceed: {heads: red/red, sends: 75}
      approach: {heads: yellow/red, code: 75, sends: 120}
      advance-approach: {heads: yellow/yellow, code: 120, sends: 180}
      clear: {heads: green/green, code: 180, sends: 180}
  five-aspect:
    like: four-aspect
    typicals: [two-polarity-code, decode-120, decode-180, reversed-120, multiple-lighting, starts-inverse-code]
    aspects:
      advance-approach-medium: {heads: green/yellow, when: <s>MR * ~<s>HR, sends: 180}
  distant:
    typicals: [poled-feed, decode-180, route-line, inverse-lighting, repeats-inverse-code]
    aspects:
      stop-and-proceed: {heads: red/red, sends: 75}
      approach: {heads: yellow/red, code: 75, sends: 120}
      approach-medium: {heads: yellow/green, code: 180, when: ~<s>LR, sends: -120}
      clear: {heads: green/green, code: 180, when: <s>LR, sends: 180}
  home:
    typicals: [polar-code, decode-180, always-lit, routes, approach-locking]
    aspects:
      stop: {heads: red/red/red, sends: 75}
      medium-clear: {heads: red/green/red, when: <s>MRR * <s>HR * <s>DR, sends: 180}
      clear: {heads: green/green/red, when: <s>RR * ~<s>MRR * <s>HR * <s>DR, sends: 180}

timetable:
  - {id: "41", type: passenger, enter: east-1, at: "6:02", every: 30m, late: 2m}
  - {id: "50", type: passenger, enter: west-2, at: "6:01", every: 30m, late: 2m}
  - {id: NB-1, type: freight, enter: east-3, at: "6:00", every: 25m, late: 2m}
  - {id: BN-2, type: freight, enter: west-4, at: "6:06", every: 25m, late: 2m}
