# Centralized traffic control with reversible coded track circuits, after the Pittsburgh & Lake Erie's of 1959.
# A line that uses this has a supply called `ac`.
format: 1
use: [coded-track, interlocking]

practice:
  house: ac-and-battery
  home: home
  signal: automatic
  distant: distant
  two_way: reversible
  two_way_distant: reversible-distant
  leaving: coded-leaving
  entering: coded-entering

typicals:
  ac-and-battery:
    energy: supply/ac + supply/<house>-battery * ~POR
    supplies:
      <house>-battery: {capacity: 160 Ah, charged_by: ac, charge: 4 A}
    relays:
      POR: {coil: supply/ac, about: power-off relay}
    wires:
      supply/<house>-battery:load: {when: ~POR, amps: 4 A}

  controlled-lighting:
    wires:
      <lamps>: POR + <approached>

  # One of a pair. It repeats steady energy and the unlocking code, and is lit only while it has code to go by.
  # Should both ends send code at once, the signal for the usual direction prevails.
  reversible-signal:
    relays:
      <s>TR: {kind: code-following, coil: <ahead>, about: track relay}
      <s>STR: {kind: slow-pickup, pickup: 700ms, coil: <s>TR, about: up on steady energy}
      <s>HR: {kind: decoder, release: 1s, coil: <s>TR * (~<s>SR + <lasting>), about: up on any code}
      <s>BDR: {kind: decoder, rate: 120, coil: <s>TR, about: up on 120 code}
      <s>DR: {kind: decoder, rate: 180, coil: <s>TR, about: up on 180 code}
      <s>UDR: {kind: decoder, rate: 240, coil: <s>TR, about: up on the unlocking code}
      <s>PR: {coil: <s>HR * ~<s>UDR * (<usual> + ~<opposite>HR), about: proceed relay}
      <s>PPR: {kind: slow-release, release: 1s, coil: <s>PR, about: remembers that the signal was clear}
      <s>SR:
        about: directional stick, up behind a train so that another may follow
        coil: ~<s>HR * ~<s>STR * ~<opposite>HR * (<s>SR + <s>PPR * ~<opposite>STR)
    wires:
      <lamps>: <s>PPR + <s>SR

  # 180 code says that the whole block is clear. 120 gives the same aspect, but says that it is not.
  block-codes:
    wires:
      <rear>: <s>STR + ~<s>STR * (<s>UDR * 240CT + <s>SR * 75CT + <s>PR * (<s>DR * 180CT + ~<s>DR * 120CT))
  last-block-codes:
    wires:
      <rear>: <s>STR + ~<s>STR * (<s>UDR * 240CT + <s>SR * 75CT + <s>PR * 180CT)

signal_types:
  home:
    typicals: controlled-lighting
    aspects:
      stop: red/red/red
      restricting: {heads: red/red/yellow, when: <restricting>}
      slow-clear: {heads: red/red/green, when: <slow-clear>}
      medium-clear: {heads: red/green/red, when: <medium-clear>}
      approach: {heads: yellow/red/red, when: <approach>}
      approach-medium: {heads: yellow/green/red, when: <approach-medium>}
      clear: {heads: green/red/red, when: <clear>}
  hot-box-home:
    like: home
    aspects:
      stop.hot-box: {heads: red/lunar/dark, when: <hot-box>}
  automatic:
    typicals: [coded-signal, decode-180, inverse-lighting]
    aspects:
      stop-and-proceed: {heads: red/red, sends: 75}
      approach: {heads: yellow/red, code: 75, sends: 180}
      clear: {heads: green/red, code: 180, sends: 180}
  distant:
    like: automatic
    typicals: [coded-signal, decode-120, decode-180, inverse-lighting]
    aspects:
      approach-medium: {heads: yellow/green, code: 120, sends: 180}
  reversible:
    typicals: [reversible-signal, block-codes]
    aspects:
      stop-and-proceed: red/red
      approach: {heads: yellow/red, when: <s>PR * ~<s>BDR * ~<s>DR}
      clear: {heads: green/red, when: <s>PR * (<s>BDR + <s>DR)}
  reversible-distant:
    like: reversible
    typicals: [reversible-signal, last-block-codes]
    aspects:
      approach-medium: {heads: yellow/green, when: <s>PR * <s>BDR * ~<s>DR}
      clear: {heads: green/red, when: <s>PR * <s>DR}
