format: 1
name: nyc-amsterdam
title: New York Central, Hoffmans to Amsterdam, 1943
use: [coded-track, interlocking]

directions: [west, east]
speed: 80 mph
starts: "6:00"
practice: {house: rectifier, home: home, entering: coded-entering}

locations:
  hoffmans:
    at: 0 ft
    title: Hoffmans
    kind: interlocking
    locking: approach
  bridge-1: {at: "+4,648 ft", signals: B1-<track>}
  bridge-2: {at: "+5,712 ft", signals: B2-<track>}
  bridge-3: {at: "+5,800 ft", signals: B3-<track>}
  bridge-4: {at: "+5,725 ft", signals: B4-<track>}
  bridge-5: {at: "+5,932 ft", signals: B5-<track>}
  amsterdam:
    at: +6,432 ft
    title: Amsterdam
    supplies:
      amsterdam-commercial: {about: the normal source}
      amsterdam-dynamotor:
        about: cuts in by itself unless Hoffmans is feeding the line
        when: ~supply/amsterdam-commercial * lever/HF.feed=off
        start: 1s
        capacity: 200 Ah
        load: 50 A
        charged_by: amsterdam-commercial
        charge: 20 A
      carrier:
        about: rides on the 550 V line while the normal source is in service
        when: supply/amsterdam-commercial * supply/550-volt-line
        frequency: 5,000 Hz
      550-volt-line:
        hold: 1.5s
        when: >
          supply/amsterdam-commercial + supply/amsterdam-dynamotor
          + lever/HF.feed=commercial * supply/hoffmans-commercial
          + supply/hoffmans-dynamotor + supply/hoffmans-engine

  # The power panel in Hoffmans tower. It has the tower's own battery, so it works when the line is dead.
  carrier-monitor:
    kind: carrier-monitor
    at: hoffmans
    title: Hoffmans power panel
    typicals: []
    energy: supply/hoffmans-tower
    levers:
      HF.feed: [off, commercial, dynamotor, engine]
    buttons: HF.acknowledge
    supplies:
      hoffmans-tower: {about: the tower's own battery}
      hoffmans-commercial: {about: the second commercial source}
      hoffmans-dynamotor:
        when: lever/HF.feed=dynamotor
        start: 1s
        capacity: 200 Ah
        load: 50 A
        charged_by: hoffmans-commercial
        charge: 20 A
      hoffmans-engine: {when: lever/HF.feed=engine, start: 30s, about: the gasoline engine set}
    relays:
      CR: {coil: supply/carrier, about: carrier receiver relay}
      ASR: {coil: ~CR * (button/HF.acknowledge + ASR), about: "acknowledging stick, silences the bell"}
      BR: {kind: slow-pickup, pickup: 1s, coil: ~CR * ~ASR, about: bell relay}
    wires:
      lamp/HF.power: {when: CR, colour: green}
      bell/HF.power: BR

tracks:
  1: {direction: west}
  2: {direction: east, from: hoffmans - 3000 ft}
  3: {direction: west, speed: 50 mph}
  4: {direction: east, from: hoffmans - 3000 ft, speed: 50 mph}
  connection: {direction: east, from: hoffmans - 3000 ft, to: hoffmans - 500 ft, speed: 30 mph}

switches:
  HF.1: {track: 2, at: hoffmans - 500 ft, to: connection, speed: 30 mph, throw: 3s}

cuts:
  AM-<track>: {at: "amsterdam - 2,400 ft", house: amsterdam}

signals:
  HF-2: {at: hoffmans, track: 2}
  HF-4: {at: hoffmans, track: 4}
  B1-2: distant
  B1-4: four-aspect-distant
  B2-2: five-aspect

typicals:
  rectifier:
    energy: supply/550-volt-line

  # There are no line wires, so inverse code alone must tell Hoffmans of a train in the second block of its approach.
  distant-signal:
    relays:
      <s>TR: {kind: code-following, coil: <ahead>, about: track relay}
      <s>HR: {kind: decoder, release: 1s, coil: <s>TR, about: "home relay, up on any code"}
      <s>AR: {kind: code-following, coil: <rear>, about: follows inverse code}
      <s>APR: {kind: slow-release, release: 900ms, coil: <s>AR, about: "approach relay, lights the signal when down"}
      <s>TPR: {kind: impulse, coil: <s>TR * <s>APR, about: sends inverse code while the block in rear is clear}
    wires:
      <ahead>: <s>TPR
      <rear>: <sends>
      <lamps>: ~<s>APR

  # Quicker than the practice's. A train that slips past bridge 2 while a link is at fault is still warned at bridge 1.
  approach-release:
    relays:
      <n>AER:
        about: approach release
        kind: time-element
        pickup: 7s
        coil: <unapproached> * <approach-lines> * ~<asked> * ~<n>GPR * ~<released>

signal_types:
  five-aspect:
    like: four-aspect
    typicals: [coded-signal, decode-120, decode-180, decode-240, inverse-lighting]
    aspects:
      advance-approach-medium: {heads: green/yellow, code: 180, sends: 180}
      clear: {heads: green/green, code: 240, sends: 180}
  four-aspect-distant:
    like: four-aspect
    typicals: [distant-signal, decode-120, decode-180]
  distant:
    typicals: [distant-signal, decode-120, decode-180]
    aspects:
      stop-and-proceed: {heads: red/red, sends: 75}
      approach: {heads: yellow/red, code: 75, sends: 120}
      approach-medium: {heads: yellow/green, code: 120, sends: 180}
      clear: {heads: green/green, code: 180, sends: 240}
  home:
    typicals: always-lit
    aspects:
      stop: red/red/red
      medium-clear: {heads: red/green/red, when: <medium-clear>}
      clear: {heads: green/green/red, when: <clear>}

timetable:
  - {id: "41", type: passenger, enter: east-1, at: "6:00", every: 30m, late: 20s}
  - {id: BN-2, type: freight, enter: west-4, at: "6:00", every: 25m, late: 40s}
  - {id: NB-1, type: freight, enter: east-3, at: "6:02", every: 20m, late: 2m}
  - {id: "39", type: passenger, enter: east-1, at: "6:05", every: 30m, late: 2m}
  - {id: "50", type: passenger, enter: west-2, at: "6:12", every: 20m, late: 2m}
