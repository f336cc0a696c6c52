# Absolute permissive block with position-light signals, after the Pennsylvania's of 1929.
# Each signal feeds one polarised line wire, which bears its name, to the signal in its rear. <next> is the signal ahead,
# and <opposite> the one that stands beside it facing the other way, whose track relay watches the rails in rear.
format: 1

rules: {sighting: "2,500 ft", telephone: 2m}
rails: {volts: 2.2 V, relay: 4 ohms, pickup: 0.07 A, dropaway: 0.04 A}
practice: {house: storage-battery, cut: track-batteries}
with: {power: "440"}
supplies:
  440: {about: the 440 V line}

typicals:
  # A long line is cut into sections, each with its own feed. In an emergency one is cut through from its neighbour's.
  power-feed:
    supplies:
      feed-<n>: {when: supply/440, about: the transformer at a feed location}
      440-<n>: {when: supply/feed-<n> + <cut-through>, about: one section of the 440 V line}
  cut-through:
    levers:
      cut-through-<n>: [open, closed]

  storage-battery:
    energy: supply/<power> + supply/<house>-battery
    supplies:
      <house>-battery: {capacity: 80 Ah, charged_by: <power>, charge: 0.5 A}
    relays:
      POR: {coil: supply/<power>, about: "power-off relay, puts the lamps on the battery"}
    wires:
      supply/<house>-battery:load: {when: ~POR, amps: 0.1 A}

  track-batteries:
    wires: {<rear>: 1, <ahead>: 1}
  track-battery:
    wires: {<rear>: 1}

  apb-signal:
    relays:
      <s>TR: {coil: <ahead>, about: track relay}
      <s>HPR:
        about: slow-acting repeater. It is slow to pick up so that a light engine cannot flash a clear
        kind: slow-pickup
        pickup: 5s
        release: 2s
        coil: <s>HR
  line-relays:
    relays:
      <s>HR: {coil: "<s>TR * (line/<next> + line/<next>:reversed)", about: line relay}
      <s>DR: {coil: <s>TR * line/<next>, about: the line relay's polar armature}
  # A stick needs a train that came up to the signal at proceed, and then passed it with no opposing train beyond.
  # SPR outlasts a lease, so the opposing signals have fallen first. The stick holds only over <following>, the wire by
  # which the opposing headblock says that nothing has come on to the single track there.
  stick:
    relays:
      <s>SPR:
        about: up once a train going this way has been in the circuit in rear for a while
        kind: slow-pickup
        pickup: 5s
        release: 1s
        coil: ~<opposite>TR * <s>HR * ~<opposite-stick>
      <s>SR:
        about: directional stick, up behind a train going this way
        coil: >-
          ~<s>HR * <following>
          * (<s>SR + <s>SPR * <s>HPR * ~<s>TR * ~<opposite>TR * (line/<next> + line/<next>:reversed))
  approach-lit:
    wires:
      <lamps>: ~<opposite>TR
      supply/<house>-battery:load=<s>: {when: ~POR * ~<opposite>TR, amps: 2.25 A}

  # With no stick up, a signal at Stop cuts the line to the one in its rear: the tumble-down.
  # An opposing stick cuts it too, so that one which outlasts its train holds the headblock at Stop.
  tumble-down:
    wires:
      line/<s>:
        when: <opposite>TR * ~<opposite-stick> * (<s>HR + <s>SR) * <s>HPR
        reversed: <opposite>TR * ~<opposite-stick> * (<s>HR + <s>SR) * ~<s>HPR

  # The tumble-down stops here. Three more wires tell the far end of the siding of an opposing train.
  # A fourth holds the opposing sticks, and drops them for a train that comes on to the single track: at proceed, by
  # overrunning a signal that has just fallen, or with permission, for which its crew turns the key.
  headblock:
    levers:
      <s>.key: [normal, turned]
    relays:
      <s>TER: {kind: time-element, pickup: 2m, coil: ~<s>HR, about: up once any train has had time to stop short of it}
      <s>CSR:
        about: up while nothing has been in rear since the circuit ahead was last clear
        kind: slow-pickup
        pickup: 1s
        coil: <opposite>TR * (<s>CSR + <s>TR)
    wires:
      line/<s>.following: lever/<s>.key=normal * ~<s>SR * (<s>TR + <s>CSR + <s>TER)
      line/<s>: {when: <opposite>TR * <s>HR * <s>HPR, reversed: <opposite>TR * ~(<s>HR * <s>HPR)}
      line/<s>.unopposed: <s>HR + <s>SR
      line/<s>.overlap: <s>TR + <s>SR
      line/<s>.unclaimed: ~<opposite>FR
      <lamps>: ~<opposite>TR + ~<opposite>HR
      supply/<house>-battery:load=<s>: {when: ~POR * (~<opposite>TR + ~<opposite>HR), amps: 2.25 A}

  # The signal that leads on to the main beside a siding. The first train at its tripping point holds it.
  entering:
    relays:
      <s>OR: {coil: line/<next>.overlap, about: up until an opposing train reaches its tripping point}
      <s>CR: {coil: line/<next>.unopposed, about: down while the headblock is held by an opposing train}
      <s>FR:
        about: up for the first train to reach a tripping point
        kind: slow-pickup
        pickup: 500ms
        coil: ~<opposite>TR * ~<opposite>SR * (<s>FR + <s>OR)
      <s>HR:
        about: line relay
        coil: <s>TR * (line/<next> + line/<next>:reversed) * (<s>OR + <s>FR * line/<next>.unclaimed)
      <s>DR: {coil: <s>TR * line/<next>, about: the line relay's polar armature}
    wires:
      line/<s>:
        when: <opposite>TR * ~<opposite-stick> * <s>HR * <s>HPR * <s>CR
        reversed: <opposite>TR * ~<opposite-stick> * ~(<s>HR * <s>HPR * <s>CR)

  # The line beyond the last signal is taken to be clear, unless it ends at a bumper.
  last:
    relays:
      <s>HR: {coil: <s>TR, about: line relay}
      <s>DR: {coil: <s>TR * <open-end>, about: the line relay's polar armature}
      <s>FR: {coil: 0, about: "never up, for no train comes the other way"}
    wires:
      line/<s>:
        when: <opposite>TR * ~<opposite-stick> * <s>HR * <s>HPR
        reversed: <opposite>TR * ~<opposite-stick> * ~(<s>HR * <s>HPR)

  # It is lit while no train is on the main beside the siding, coming to it, or in the first block beyond.
  switch-indicator:
    wires:
      lamp/<switch>.indicator: <leaving>HR * <entering>HR * <nothing-behind>

signal_types:
  intermediate:
    style: position-light
    typicals: [apb-signal, line-relays, stick, approach-lit, tumble-down]
    aspects:
      stop-and-proceed: horizontal/marker
      approach: {heads: diagonal/dark, when: <s>HR * <s>HPR * ~<s>DR}
      clear: {heads: vertical/dark, when: <s>HR * <s>HPR * <s>DR}
  entering:
    like: intermediate
    typicals: [apb-signal, entering, approach-lit]
  last:
    like: intermediate
    typicals: [apb-signal, last, approach-lit]
  headblock:
    style: position-light
    typicals: [apb-signal, line-relays, stick, headblock]
    aspects:
      stop: horizontal
      approach: {heads: diagonal, when: <s>HR * <s>HPR * ~<s>DR}
      clear: {heads: vertical, when: <s>HR * <s>HPR * <s>DR}
