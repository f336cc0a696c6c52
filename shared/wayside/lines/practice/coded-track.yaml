# Coded track circuits with inverse code for approach lighting, as GRS built them for the New York Central.
# <s> is the signal or joint, <ahead> the rails beyond it, and <rear> the rails that lead up to it.
format: 1

practice:
  signal: four-aspect
  cut: coded-cut-section
  entry: [coded-entry]
  exit: [coded-exit]
  bumper: [coded-bumper]

typicals:
  # HR lets go sooner than any decoder picks up. So behind a light engine, the code in rear has changed before the signal
  # there can act on the old one.
  coded-signal:
    relays:
      <s>TR: {kind: code-following, coil: <ahead>, about: track relay}
      <s>HR: {kind: decoder, release: 1s, coil: <s>TR * <lasting>, about: "home relay, up on any code"}
      <s>TPR: {kind: impulse, coil: <s>TR, about: sends inverse code in the off periods}
    wires:
      <ahead>: <s>TPR
      <rear>: {when: <sends>, reversed: <sends-reversed>}

  decode-120:
    relays:
      <s>BDR: {kind: decoder, rate: 120, coil: <s>TR, about: "distant relay, 120 code"}
  decode-180:
    relays:
      <s>DR: {kind: decoder, rate: 180, coil: <s>TR, about: "distant relay, 180 code"}
  decode-240:
    relays:
      <s>CDR: {kind: decoder, rate: 240, coil: <s>TR, about: "distant relay, 240 code"}

  inverse-lighting:
    relays:
      <s>AR: {kind: code-following, coil: <rear>, about: follows inverse code}
      <s>APR: {kind: slow-release, coil: <s>AR, about: "approach relay, lights the signal when down"}
    wires:
      <lamps>: ~<s>APR

  always-lit:
    wires:
      <lamps>: 1

  # Code from beyond a cut section is as old as that house's link. A light engine can cross the cut in less time, and
  # the old code would clear the signal behind it. So HR takes code only once it has lasted, through <lasting>.
  beyond-a-cut:
    relays:
      <s>LCR: {kind: decoder, pickup: 4s, release: 1s, coil: <s>TR, about: up once code has lasted}

  # A cut section repeats code one way and inverse code the other.
  coded-cut-section:
    relays:
      <s>TR: {kind: code-following, coil: <ahead>, about: repeats code past the cut}
      <s>AR: {kind: code-following, coil: <rear>, about: repeats inverse code past the cut}
    wires:
      <rear>: <s>TR
      <ahead>: <s>AR

  # The ends of the line stand in for the territory beyond, which is taken to be clear.
  coded-entry:
    relays:
      <s>TR: {kind: code-following, coil: <ahead>, about: track relay}
      <s>TPR: {kind: impulse, coil: <s>TR, about: sends inverse code in the off periods}
    wires:
      <ahead>: <s>TPR
  coded-exit:
    wires:
      <rear>: 180CT
  # A bumper sends what a signal at Stop would.
  coded-bumper:
    wires:
      <rear>: 75CT

signal_types:
  four-aspect:
    typicals: [coded-signal, decode-120, decode-180, inverse-lighting]
    aspects:
      stop-and-proceed: {heads: red/red, sends: 75}
      approach: {heads: yellow/red, code: 75, sends: 120}
      advance-approach: {heads: yellow/yellow, code: 120, sends: 180}
      clear: {heads: green/green, code: 180, sends: 180}
