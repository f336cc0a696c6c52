# Coded track circuits as US&S built them for the Pittsburgh & Lake Erie: two codes, reverse code and stand-by batteries.
# A line that uses this gives the word <ac>, the supply that feeds each house.
format: 1

rules: {train_stop: 80 ft}
rails: {volts: 1.25 V, feed: 0.5 ohms}

practice:
  signal: three-aspect
  lighting: [sends-reverse-code, lit-by-reverse-code]
  train_stop: inductor
  house: stand-by-battery
  cut: cut-section
  entry: [track-relay, sends-reverse-code]
  exit: [track-cell, line-beyond]
  bumper: [track-cell, dead-end]

typicals:
  stand-by-battery:
    energy: supply/<ac> + supply/<house>-battery * ~POR
    supplies:
      <house>-battery:
        about: primary cells, which cannot be charged
        capacity: 1,000 Ah
        volts: 15 V
        cold_volts: 10 V
        shunt: 20 A
    relays:
      POR: {coil: supply/<ac>, about: power-off relay}

  track-cell:
    supplies:
      <s>-cell: {capacity: 75 Ah, load: 0.7 A, charged_by: <ac>, charge: 1.5 A, about: feeds the track in rear}

  track-relay:
    relays:
      <s>TR: {kind: code-following, coil: <ahead>, about: track relay}

  # DR is slower to pick up than the next signal's HR is to let go, so a light engine cannot flash a Clear behind it.
  coded-signal:
    relays:
      <s>HR: {kind: decoder, coil: <s>TR * <lasting>, about: "home relay, up on 75 or 180 code"}
      <s>DR: {kind: decoder, rate: 180, pickup: 2s, coil: <s>TR, about: "distant relay, up on 180 code alone"}
    wires:
      <rear>: supply/<s>-cell * <sends>
      supply/<house>-battery:load=<s>: {when: ~POR, amps: 0.625 A}

  decode-120:
    relays:
      <s>BDR: {kind: decoder, rate: 120, coil: <s>TR, about: up when the home signal shows a diverging route}

  # The winding is closed under Rules 281 and 283 alone. At every other aspect the engineman must forestall.
  inductor:
    wires:
      inductor/<s>: <shows-clear> + <shows-medium-clear>

  # With its middle lamp out, Approach Slow would read as Approach Medium.
  light-out:
    relays:
      <s>LOR: {coil: signal/<s>:filament2, about: light-out relay}

  # One track, with reverse code of its own.
  sends-reverse-code:
    relays:
      <s>TRP: {kind: impulse, coil: <s>TR, about: sends reverse code in the off periods}
    wires:
      <ahead>: <s>TRP
  lit-by-reverse-code:
    relays:
      <s>AR: {kind: code-following, coil: <rear>, about: follows reverse code}
      <s>AP: {kind: slow-release, coil: <s>AR, about: lights the signal when down}
    wires:
      <lamps>: ~<s>AP
      supply/<house>-battery:load=<s>-lamps: {when: ~POR * ~<s>AP, amps: 2.5 A}

  # Two tracks in one direction, with reverse code on one. <pair> names the two signals, and <other> the one without.
  sends-for-the-pair:
    relays:
      <pair>TRP: {kind: impulse, coil: <s>TR * <other>HR, about: sends reverse code while both tracks are clear}
    wires:
      <ahead>: <pair>TRP
  hears-for-the-pair:
    relays:
      <pair>AR: {kind: code-following, coil: <rear>, about: follows reverse code}
      <pair>AP: {kind: slow-release, coil: <pair>AR, about: lights both signals when down}
  lit-with-the-pair:
    wires:
      <lamps>: ~<pair>AP
      supply/<house>-battery:load=<s>-lamps: {when: ~POR * ~<pair>AP, amps: 2.5 A}

  cut-section:
    supplies:
      <s>-cell: {capacity: 75 Ah, load: 0.7 A, charged_by: <ac>, charge: 1.5 A, about: feeds the track in rear}
    relays:
      <s>TR: {kind: code-following, coil: <ahead>, about: repeats code past the cut}
      <s>AR: {kind: code-following, coil: <rear>, about: repeats reverse code past the cut}
    wires:
      <rear>: supply/<s>-cell * <s>TR
      <ahead>: <s>AR

  # Code from beyond a cut section is as old as that house's link. A light engine can cross the cut in less time, and
  # the old code would clear the signal behind it. So HR takes code only once it has lasted, through <lasting>.
  beyond-a-cut:
    relays:
      <s>LCR: {kind: decoder, pickup: 4s, release: 1s, coil: <s>TR, about: up once code has lasted}

  line-beyond:
    wires:
      <rear>: supply/<s>-cell * 180CT
  dead-end:
    wires:
      <rear>: supply/<s>-cell * 75CT

signal_types:
  three-aspect:
    typicals: [track-relay, track-cell, coded-signal]
    aspects:
      stop-and-proceed: {heads: red/red, sends: 75}                    # Rule 291
      approach: {heads: yellow/red, code: 75, sends: 180}              # Rule 285
      clear: {heads: green/red, code: 180, sends: 180}                 # Rule 281
  approach-medium:
    like: three-aspect
    typicals: [track-relay, track-cell, coded-signal, decode-120]
    aspects:
      approach-medium: {heads: yellow/green, code: 120, sends: 180}    # Rule 282
  approach-slow:
    typicals: [track-relay, track-cell, coded-signal, decode-120, light-out]
    aspects:
      stop-and-proceed: {heads: red/red/dark, sends: 75}
      approach: {heads: yellow/red/dark, code: 75, sends: 180}
      approach-slow: {heads: yellow/red/green, code: 120, when: <s>LOR, sends: 180}    # Rule 284
      clear: {heads: green/red/dark, code: 180, sends: 180}
