format: 1
name: nyc-weehawken
title: New York Central, the West Shore's tunnel at Weehawken, 1943
use: [coded-track, interlocking]

directions: [west, east]
speed: 35 mph
starts: "6:00"
rules: {sighting: "1,500 ft"}
train_types:
  freight: {length: "2,500 ft"}
practice: {house: rectifier, signal: automatic, entry: [], exit: []}

# The tunnel runs from 3,875 to 8,125 ft, so two circuits of each track lie mostly within it.
circuits:
  W1T: &tunnel
    ballast: 0.24 ohms
    wet: 0.22 ohms
    dry: 0.6 ohms
    film: 0.4 V
    volts: 12 V
    pickup: 1.3 A
    half_wave: true
    polar_stick: true
  W2T: *tunnel
  E1T: *tunnel
  E2T: *tunnel

locations:
  terminal: {at: 0 ft, kind: interlocking, locking: approach, practice: {entering: coded-entering}}
  weehawken:
    at: 3,000 ft
    supplies:
      ac: {about: the power line}
    levers:
      W1: [clear, stop]
    relays:
      east-1TR: {kind: code-following, coil: "circuit/east-1T:relay", about: track relay}
      east-1TPR: {kind: impulse, coil: east-1TR, about: sends inverse code in the off periods}
    wires:
      circuit/east-1T:relay: east-1TPR
  tunnel: +3,000 ft
  west-portal:
    at: +3,000 ft
    levers:
      E1: [clear, stop]
      W3: [clear, stop]
      check: [normal, reverse]
    relays:
      CLR: {coil: lever/check=reverse, about: "check-lock relay, asks for track 1 eastward"}
      D1HR: {kind: time-element, pickup: 20s, coil: CLR * W3APR, about: up once Weehawken has answered 240 code}
      D1TER: {kind: time-element, pickup: 2m, coil: ~CLR * ~D1ASR, about: runs when the dwarf is taken from a train}
      D1ASR: {coil: ~CLR * ~D1HR * (D1ASR + W3HR + D1TER), about: "approach stick, down while the dwarf holds the tunnel"}
    wires:
      circuit/W3T:feed: 180CT

tracks:
  1: {from: 0 ft, to: west-portal + 3000 ft}
  2: {from: terminal - 600 ft, to: west-portal + 3000 ft, direction: east, practice: {entry: coded-entry}}
  yard: {from: terminal - 600 ft, to: terminal - 200 ft, direction: east, speed: 15 mph}

switches:
  terminal.1: {track: 2, at: terminal - 200 ft, to: yard, speed: 15 mph}

signals:
  W1: {at: weehawken, track: 1, direction: west, type: entering-home, typicals: into-tunnel}
  W2: {at: tunnel, track: 1, direction: west, type: checked-automatic, typicals: in-tunnel}
  W3: {at: west-portal, track: 1, direction: west, type: leaving-home, typicals: out-of-tunnel}
  D1: {at: west-portal, track: 1, direction: east, type: dwarf}
  E1: {at: west-portal, track: 2, type: home, typicals: into-tunnel}
  E2: {at: tunnel, track: 2, typicals: in-tunnel}
  E3: {at: weehawken, track: 2, type: distant, typicals: out-of-tunnel}
  E4: {at: terminal, track: 2, type: terminal-home}

typicals:
  rectifier:
    energy: supply/ac
  into-tunnel:
    relays:
      <s>TR: {kind: polar-stick, coil: <ahead>, about: track relay}
      <s>AR: {kind: code-following, coil: <rear>, about: follows inverse code}
  in-tunnel:
    relays:
      <s>TR: {kind: polar-stick, coil: <ahead>, about: track relay}
      <s>AR: {kind: polar-stick, coil: <rear>, about: follows inverse code}
  out-of-tunnel:
    relays:
      <s>TR: {kind: code-following, coil: <ahead>, about: track relay}
      <s>AR: {kind: polar-stick, coil: <rear>, about: follows inverse code}

  # Even 75 code has a tuned decoder, so that no open coil can make 240 pass for an aspect.
  tuned-signal:
    relays:
      <s>HR: {kind: decoder, release: 1s, coil: <s>TR, about: "home relay, up on any code"}
      <s>ADR: {kind: decoder, rate: 75, coil: <s>TR, about: "distant relay, 75 code"}
      <s>BDR: {kind: decoder, rate: 120, coil: <s>TR, about: "distant relay, 120 code"}
      <s>DR: {kind: decoder, rate: 180, coil: <s>TR, about: "distant relay, 180 code"}
      <s>APR: {kind: slow-release, coil: <s>AR, about: "approach relay, down while a train approaches"}
    wires:
      <lamps>: ~<s>APR
  one-way:
    relays:
      <s>TPR: {kind: impulse, coil: <s>TR, about: sends inverse code in the off periods}
    wires:
      <ahead>: <s>TPR
      <rear>: <sends>
  # Approach locking. Inverse code reaches the terminal only while it is coming through the tunnel too, at whatever rate.
  repeats-inverse-code:
    relays:
      <s>TPR: {kind: impulse, coil: <s>TR * <s>APR, about: sends inverse code while the block in rear is clear}
    wires:
      <ahead>: <s>TPR
      <rear>: <sends>
  lever:
    relays:
      <s>RR: {coil: lever/<s>=clear, about: lever repeater}

  # Check locking. 240 code runs from the west portal to Weehawken, and is answered only if nothing can come against it.
  sends-240:
    wires:
      <rear>: D1ASR * <sends> + CLR * 240CT
  repeats-240:
    relays:
      <s>CDR: {kind: decoder, rate: 240, coil: <s>TR, about: check-lock decoder}
      <s>TPR: {kind: impulse, coil: <s>TR * (<s>ADR + <s>BDR + <s>DR + <s>CDR * <s>APR), about: sends inverse code}
    wires:
      <ahead>: <s>TPR
      <rear>: ~<s>CDR * <sends> + <s>CDR * 240CT
  answers-240:
    relays:
      <s>CDR: {kind: decoder, rate: 240, coil: <s>TR, about: check-lock decoder}
      <s>CKSR: {coil: ~<s>CDR * (<s>CKSR + <s>BDR + <s>DR), about: "check-lock stick, down until the whole tunnel is clear"}
      <s>RR: {coil: lever/<s>=clear * <s>CKSR, about: lever repeater}
      <s>ASR: {kind: slow-pickup, coil: ~<s>CKSR * ~<s>RR * <s>APR, about: up with the signal locked and no train near}
      <s>TPR: {kind: impulse, coil: <s>TR * (<s>ADR + <s>BDR + <s>DR + <s>CDR * <s>ASR), about: sends inverse code}
    wires:
      <ahead>: <s>TPR
      <rear>: <sends>

signal_types:
  automatic:
    like: four-aspect
    typicals: [tuned-signal, one-way]
  checked-automatic:
    like: four-aspect
    typicals: [tuned-signal, repeats-240]
  distant:
    like: four-aspect
    typicals: [tuned-signal, repeats-inverse-code]
  terminal-home:
    typicals: always-lit
    aspects:
      stop: red/red/red
      slow-clear: {heads: red/red/green, when: <slow-clear>}
      clear: {heads: green/green/red, when: <clear>}
  home:
    typicals: [tuned-signal, one-way, lever]
    aspects:
      stop: {heads: red/red/red, sends: 75}
      approach: {heads: yellow/red/red, code: 75, when: <s>RR, sends: 120}
      advance-approach: {heads: yellow/yellow/red, code: 120, when: <s>RR, sends: 180}
      clear: {heads: green/green/red, code: 180, when: <s>RR, sends: 180}
  entering-home:
    like: home
    typicals: [tuned-signal, answers-240]
  leaving-home:
    typicals: [tuned-signal, sends-240, lever]
    aspects:
      stop: {heads: red/red/red, sends: 75}
      clear: {heads: green/green/red, code: 180, when: <s>RR * D1ASR, sends: 180}
  dwarf:
    typicals: always-lit
    aspects:
      stop: red
      restricting: {heads: yellow, when: D1HR}

timetable:
  - {id: "13", type: passenger, enter: east-1, at: "6:02", every: 12m, late: 1m}
  - {id: WB-1, type: freight, enter: east-1, at: "6:07", every: 36m, late: 1m}
  - {id: "14", type: passenger, enter: west-2, at: "6:00", every: 12m, late: 1m}
