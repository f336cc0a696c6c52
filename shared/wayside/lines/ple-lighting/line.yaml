format: 1
name: ple-lighting
title: Pittsburgh & Lake Erie, approach lighting of two tracks by one reverse code
use: ple-coded-track

directions: [west, east]
speed: 65 mph
with: {ac: ac}
train_types:
  passenger: {speed: 65 mph}
  freight: {speed: 35 mph, braking: 0.35 mph/s}

locations:
  entrance:
    at: 8,000 ft
    with: {pair: 5-7, other: 7}
    supplies:
      ac: {about: the 440 V line}
  exit:
    at: +8,000 ft
    with: {pair: 1-3, other: 3}
    # The maintainer's shunt, which keeps the primary cells active.
    levers: {battery-shunt: [off, on]}
    wires:
      supply/exit-battery:load=shunt: {when: lever/battery-shunt=on, amps: 20 A}

tracks:
  1:
    direction: west
    from: 0 ft
    to: exit + 8,000 ft
    entry: track-1
    practice:
      lighting: [sends-for-the-pair, hears-for-the-pair, lit-with-the-pair]
      entry: [track-relay, enters-for-the-pair]
  2:
    direction: west
    from: 0 ft
    to: exit + 8,000 ft
    entry: track-2
    practice:
      lighting: lit-with-the-pair
      entry: [track-relay, enters-beside]

signals:
  5: {at: entrance, track: 1}
  7: {at: entrance, track: 2}
  1: {at: exit, track: 1}
  3: {at: exit, track: 2}

# What the signals in rear of 5 and 7 would do.
typicals:
  enters-beside:
    relays:
      <s>HR: {kind: decoder, coil: <s>TR}
  enters-for-the-pair:
    relays:
      <s>TRP: {kind: impulse, coil: <s>TR * track-2HR}
    wires:
      <ahead>: <s>TRP

timetable:
  - {id: "33", type: passenger, enter: track-1, at: "0:02", every: 24m, late: 1m}
  - {id: X201, type: freight, enter: track-2, at: "0:09", every: 24m, late: 2m}
