format: 1
name: ple-coded
title: Pittsburgh & Lake Erie, McKeesport to Youngstown
use: [ple-coded-track, interlocking]
practice: {home: home, entering: entering, leaving: leaving}

directions: [west, east]
speed: 65 mph
starts: "6:00"
rules: {train_stop_territory: {from: pittsburgh, to: youngstown}}
train_types:
  passenger: {speed: 65 mph}
  freight: {speed: 35 mph, braking: 0.35 mph/s}

# Each location names the section that feeds it. Where there are four tracks, the inside ones have no reverse code.
# The color-light signals of 1926 stand east of Pittsburgh and west of B&O Junction.
locations:
  mckeesport: {at: 0 ft, with: {ac: 440-mckeesport},
    supplies: {440-mckeesport: {volts: 440 V, about: feeds this section}}}
  mp1.4: {at: "+7,400 ft", with: {ac: 440-mckeesport}, signals: <house>-<track>,
    practice: &color-light {style: color-light}}
  mp2.9: {at: "+8,070 ft", with: {ac: 440-mckeesport}, signals: <house>-<track>, practice: *color-light}
  mp4.3: {at: "+7,370 ft", with: {ac: 440-mckeesport}, signals: <house>-<track>, practice: *color-light}
  mp5.8: {at: "+7,980 ft", with: {ac: 440-mckeesport}, signals: <house>-<track>, practice: *color-light}
  mp7.4: {kind: interlocking, locking: approach,
    at: "+8,510 ft", with: {ac: 440-mckeesport}, signals: <house>-<track>, practice: *color-light}
  mp9.1: {at: "+8,820 ft", with: {ac: 440-mckeesport}, signals: <house>-<track>, practice: *color-light}
  mp10.7: {at: "+8,290 ft", with: {ac: 440-mckeesport}, signals: <house>-<track>, practice: *color-light}
  mp12.3: {at: "+8,390 ft", with: {ac: 440-mckeesport}, signals: <house>-<track>, practice: *color-light}
  mp13.9: {at: "+8,310 ft", with: {ac: 440-mckeesport}, signals: <house>-<track>, practice: *color-light}
  pittsburgh: {at: "+7,644 ft", with: {ac: 6600-pittsburgh}, signals: <house>-<track>,
    supplies: {6600-pittsburgh: {volts: 6600 V, about: the old line to West Aliquippa}}}
  mp16.7: {at: "+7,520 ft", with: {ac: 6600-pittsburgh}, signals: <house>-<track>,
    practice: &inside {lighting: lit-with-the-pair}}
  mp17.6: {at: "+4,400 ft", with: {ac: 6600-pittsburgh}, signals: <house>-<track>, practice: *inside}
  mp19.1: {at: "+8,180 ft", with: {ac: 6600-pittsburgh}, signals: <house>-<track>, practice: *inside}
  mp20.5: {kind: interlocking, locking: approach,
    at: "+7,470 ft", with: {ac: 6600-pittsburgh}, signals: <house>-<track>, practice: *inside,
    route_names: {mp20.5-1-13N: mp20.5-1, mp20.5-4-42N: mp20.5-4}}
  mp22.1: {at: "+8,350 ft", with: {ac: 6600-pittsburgh}, signals: <house>-<track>, practice: *inside}
  mp23.6: {at: "+7,680 ft", with: {ac: 6600-pittsburgh}, signals: <house>-<track>, practice: *inside}
  mp24.9: {at: "+7,350 ft", with: {ac: 6600-pittsburgh}, signals: <house>-<track>, practice: *inside}
  mp26.5: {at: "+8,050 ft", with: {ac: 6600-pittsburgh}, signals: <house>-<track>, practice: *inside}
  mp28.1: {at: "+8,390 ft", with: {ac: 6600-pittsburgh}, signals: <house>-<track>, practice: *inside}
  mp29.6: {at: "+8,360 ft", with: {ac: 6600-pittsburgh}, signals: <house>-<track>, practice: *inside}
  mp31.1: {at: "+7,600 ft", with: {ac: 6600-pittsburgh}, signals: <house>-<track>, practice: *inside}
  mp32.5: {at: "+7,410 ft", with: {ac: 6600-pittsburgh}, signals: <house>-<track>, practice: *inside}
  mp34.2: {at: "+8,840 ft", with: {ac: 6600-pittsburgh}, signals: <house>-<track>, practice: *inside}
  west-aliquippa: {kind: interlocking, locking: approach,
    at: "+7,584 ft", with: {ac: 440-west-aliquippa}, signals: <house>-<track>, practice: *inside,
    supplies: {440-west-aliquippa: {volts: 440 V, about: feeds this section}}}
  mp37.1: {at: "+7,690 ft", with: {ac: 440-west-aliquippa}, signals: <house>-<track>, practice: *inside}
  mp38.5: {at: "+7,400 ft", with: {ac: 440-west-aliquippa}, signals: <house>-<track>, practice: *inside}
  mp40.0: {at: "+8,160 ft", with: {ac: 440-west-aliquippa}, signals: <house>-<track>, practice: *inside}
  mp41.5: {at: "+8,100 ft", with: {ac: 440-west-aliquippa}, signals: <house>-<track>, practice: *inside}
  mp43.1: {at: "+8,220 ft", with: {ac: 440-west-aliquippa}, signals: <house>-<track>, practice: *inside}
  mp44.5: {at: "+7,650 ft", with: {ac: 440-west-aliquippa}, signals: <house>-<track>, practice: *inside}
  college: {kind: interlocking, locking: approach,
    at: "+8,780 ft", with: {ac: 440-college}, signals: <house>-<track>, practice: *inside,
    supplies: {440-college: {volts: 440 V, about: feeds this section}}}
  mp47.8: {at: "+8,260 ft", with: {ac: 440-college}, signals: <house>-<track>, practice: *inside}
  mp49.4: {at: "+8,470 ft", with: {ac: 440-college}, signals: <house>-<track>, practice: *inside}
  mp51.2: {at: "+9,500 ft", with: {ac: 440-college}, signals: <house>-<track>, practice: *inside}
  mp52.8: {kind: interlocking, locking: approach,
    at: "+8,630 ft", with: {ac: 440-college}, signals: <house>-<track>, practice: *inside,
    route_names: {mp52.8-3-31N: mp52.8-3, mp52.8-2-24N: mp52.8-2}}
  mp54.4: {at: "+8,280 ft", with: {ac: 440-college}, signals: <house>-<track>, practice: *inside}
  wampum: {at: "+8,044 ft", with: {ac: 440-wampum}, signals: <house>-<track>, practice: *inside,
    supplies: {440-wampum: {volts: 440 V, about: feeds this section}}}
  mp57.0: {at: "+5,900 ft", with: {ac: 440-wampum}, signals: <house>-<track>, practice: *inside}
  mp58.1: {at: "+5,716 ft", with: {ac: 440-wampum}, signals: <house>-<track>}
  mp59.8: {at: "+8,730 ft", with: {ac: 440-wampum}, signals: <house>-<track>}
  bo-junction: {kind: interlocking, locking: approach,
    at: "+7,560 ft", with: {ac: 440-wampum}, signals: <house>-<track>}
  mp62.9: {at: "+8,880 ft", with: {ac: 440-mp62.9}, signals: <house>-<track>, practice: *color-light,
    supplies: {440-mp62.9: {volts: 440 V, about: feeds this section}}}
  mp64.5: {at: "+8,590 ft", with: {ac: 440-mp62.9}, signals: <house>-<track>, practice: *color-light}
  mp66.0: {at: "+7,990 ft", with: {ac: 440-mp62.9}, signals: <house>-<track>, practice: *color-light}
  mp67.6: {at: "+8,400 ft", with: {ac: 440-mp62.9}, signals: <house>-<track>, practice: *color-light}
  mp69.1: {at: "+7,900 ft", with: {ac: 440-mp69.1}, signals: <house>-<track>, practice: *color-light,
    supplies: {440-mp69.1: {volts: 440 V, about: feeds this section}}}
  mp70.6: {kind: interlocking, locking: approach,
    at: "+8,070 ft", with: {ac: 440-mp69.1}, signals: <house>-<track>, practice: *color-light}
  mp72.2: {at: "+8,410 ft", with: {ac: 440-mp69.1}, signals: <house>-<track>, practice: *color-light}
  mp73.7: {at: "+7,960 ft", with: {ac: 440-mp69.1}, signals: <house>-<track>, practice: *color-light}
  mp75.4: {at: "+8,630 ft", with: {ac: 440-mp69.1}, signals: <house>-<track>, practice: *color-light}
  mp76.9: {at: "+8,070 ft", with: {ac: 440-mp69.1}, signals: <house>-<track>, practice: *color-light}
  mp78.5: {at: "+8,700 ft", with: {ac: 440-mp69.1}, signals: <house>-<track>, practice: *color-light}
  youngstown: {at: "+8,798 ft", with: {ac: 440-mp69.1}}

tracks:
  3:
    direction: west
    from: pittsburgh
    to: mp58.1
    entry: pittsburgh-3
    with: {pair: <house>-1-3, other: <house>-1}
    practice: &outside
      lighting: [sends-for-the-pair, hears-for-the-pair, lit-with-the-pair]
      entry: [track-relay, sends-for-the-pair]
  1: {direction: west, entry: mckeesport-1, with: {pair: <house>-1-3}}
  2: {direction: east, entry: youngstown-2, with: {pair: <house>-2-4}}
  4:
    direction: east
    from: pittsburgh
    to: mp58.1
    entry: west-4
    with: {pair: <house>-2-4, other: <house>-2}
    practice: *outside
  # Each diverging route leads off the line, to a yard or a branch.
  mp7.4-1L: {from: mp7.4 + 200 ft, to: mp7.4 + 600 ft, direction: west}
  mp7.4-2L: {from: mp7.4 - 200 ft, to: mp7.4 - 600 ft, direction: east}
  west-aliquippa-3L: {from: west-aliquippa + 200 ft, to: west-aliquippa + 600 ft, direction: west}
  west-aliquippa-4L: {from: west-aliquippa - 200 ft, to: west-aliquippa - 600 ft, direction: east}
  college-3L: {from: college + 200 ft, to: college + 600 ft, direction: west}
  college-4L: {from: college - 200 ft, to: college - 600 ft, direction: east}
  bo-junction-1L: {from: bo-junction + 200 ft, to: bo-junction + 600 ft, direction: west}
  bo-junction-2L: {from: bo-junction - 200 ft, to: bo-junction - 600 ft, direction: east}
  mp70.6-1L: {from: mp70.6 + 200 ft, to: mp70.6 + 600 ft, direction: west}
  mp70.6-2L: {from: mp70.6 - 200 ft, to: mp70.6 - 600 ft, direction: east}

switches:
  # Crossovers, each named for the track that it leaves and the one that it joins.
  mp20.5.13: {track: 1, at: mp20.5 + 150 ft, to: 3, joins: mp20.5 + 450 ft, speed: 30 mph}
  mp20.5.42: {track: 4, at: mp20.5 - 150 ft, to: 2, joins: mp20.5 - 450 ft, speed: 30 mph}
  mp52.8.31: {track: 3, at: mp52.8 + 150 ft, to: 1, joins: mp52.8 + 450 ft, speed: 30 mph}
  mp52.8.24: {track: 2, at: mp52.8 - 150 ft, to: 4, joins: mp52.8 - 450 ft, speed: 30 mph}
  mp7.4.1: {track: 1, at: mp7.4 + 200 ft, to: mp7.4-1L, speed: 30 mph}
  mp7.4.2: {track: 2, at: mp7.4 - 200 ft, to: mp7.4-2L, speed: 30 mph}
  west-aliquippa.3: {track: 3, at: west-aliquippa + 200 ft, to: west-aliquippa-3L, speed: 30 mph}
  west-aliquippa.4: {track: 4, at: west-aliquippa - 200 ft, to: west-aliquippa-4L, speed: 30 mph}
  college.3: {track: 3, at: college + 200 ft, to: college-3L, speed: 15 mph}
  college.4: {track: 4, at: college - 200 ft, to: college-4L, speed: 15 mph}
  bo-junction.1: {track: 1, at: bo-junction + 200 ft, to: bo-junction-1L, speed: 30 mph}
  bo-junction.2: {track: 2, at: bo-junction - 200 ft, to: bo-junction-2L, speed: 30 mph}
  mp70.6.1: {track: 1, at: mp70.6 + 200 ft, to: mp70.6-1L, speed: 15 mph}
  mp70.6.2: {track: 2, at: mp70.6 - 200 ft, to: mp70.6-2L, speed: 15 mph}

# Suburban trains, and the B&O's, come on and leave part way.
entries:
  pittsburgh-1: pittsburgh-1
  pittsburgh-2: pittsburgh-2
  college-2: college-2
  bo-junction-2: bo-junction-2

speed_limits:
  - {from: pittsburgh, to: mp17.6, speed: 35 mph}

# Distant signals; and reverse code on both tracks in the blocks on either side of an interlocking.
signals:
  mp5.8-1: {type: approach-medium}
  mp9.1-2: {type: approach-medium}
  pittsburgh-1: {typicals: [lit-by-reverse-code]}
  mp16.7-2: {typicals: [sends-reverse-code, lit-with-the-pair]}
  mp16.7-4: {typicals: [sends-reverse-code, hears-for-the-pair, lit-with-the-pair]}
  mp19.1-1: {type: approach-medium, typicals: [sends-reverse-code, lit-with-the-pair]}
  mp19.1-2: {typicals: [lit-by-reverse-code]}
  mp19.1-3: {typicals: [sends-reverse-code, hears-for-the-pair, lit-with-the-pair]}
  mp19.1-4: {typicals: [sends-for-the-pair, lit-by-reverse-code]}
  mp22.1-1: {typicals: [lit-by-reverse-code]}
  mp22.1-2: {typicals: [sends-reverse-code, lit-with-the-pair]}
  mp22.1-3: {typicals: [sends-for-the-pair, lit-by-reverse-code]}
  mp22.1-4: {type: approach-medium, typicals: [sends-reverse-code, hears-for-the-pair, lit-with-the-pair]}
  mp34.2-1: {typicals: [sends-reverse-code, lit-with-the-pair]}
  mp34.2-2: {typicals: [lit-by-reverse-code]}
  mp34.2-3: {type: approach-medium, typicals: [sends-reverse-code, hears-for-the-pair, lit-with-the-pair]}
  mp34.2-4: {typicals: [sends-for-the-pair, lit-by-reverse-code]}
  mp37.1-1: {typicals: [lit-by-reverse-code]}
  mp37.1-2: {typicals: [sends-reverse-code, lit-with-the-pair]}
  mp37.1-3: {typicals: [sends-for-the-pair, lit-by-reverse-code]}
  mp37.1-4: {type: approach-medium, typicals: [sends-reverse-code, hears-for-the-pair, lit-with-the-pair]}
  mp44.5-1: {typicals: [sends-reverse-code, lit-with-the-pair]}
  mp44.5-2: {typicals: [lit-by-reverse-code]}
  mp44.5-3: {type: approach-slow, typicals: [sends-reverse-code, hears-for-the-pair, lit-with-the-pair]}
  mp44.5-4: {typicals: [sends-for-the-pair, lit-by-reverse-code]}
  mp47.8-1: {typicals: [lit-by-reverse-code]}
  mp47.8-2: {typicals: [sends-reverse-code, lit-with-the-pair]}
  mp47.8-3: {typicals: [sends-for-the-pair, lit-by-reverse-code]}
  mp47.8-4: {type: approach-slow, typicals: [sends-reverse-code, hears-for-the-pair, lit-with-the-pair]}
  mp51.2-1: {typicals: [sends-reverse-code, lit-with-the-pair]}
  mp51.2-2: {typicals: [lit-by-reverse-code]}
  mp51.2-3: {type: approach-medium, typicals: [sends-reverse-code, hears-for-the-pair, lit-with-the-pair]}
  mp51.2-4: {typicals: [sends-for-the-pair, lit-by-reverse-code]}
  mp54.4-1: {typicals: [lit-by-reverse-code]}
  mp54.4-2: {type: approach-medium, typicals: [sends-reverse-code, lit-with-the-pair]}
  mp54.4-3: {typicals: [sends-for-the-pair, lit-by-reverse-code]}
  mp54.4-4: {typicals: [sends-reverse-code, hears-for-the-pair, lit-with-the-pair]}
  mp57.0-1: {typicals: [sends-reverse-code, lit-with-the-pair]}
  mp57.0-3: {typicals: [sends-reverse-code, hears-for-the-pair, lit-with-the-pair]}
  mp58.1-2: {typicals: [lit-by-reverse-code]}
  mp59.8-1: {type: approach-medium}
  mp62.9-2: {type: approach-medium}
  mp69.1-1: {type: approach-slow}
  mp72.2-2: {type: approach-slow}

cuts:
  # The limits of the interlockings.
  mp7.4-1X: {at: mp7.4 + 600 ft, track: 1}
  mp7.4-2X: {at: mp7.4 - 600 ft, track: 2}
  mp20.5-1X: {at: mp20.5 + 600 ft, track: 1}
  mp20.5-2X: {at: mp20.5 - 600 ft, track: 2}
  mp20.5-3X: {at: mp20.5 + 600 ft, track: 3}
  mp20.5-4X: {at: mp20.5 - 600 ft, track: 4}
  west-aliquippa-1X: {at: west-aliquippa + 600 ft, track: 1}
  west-aliquippa-2X: {at: west-aliquippa - 600 ft, track: 2}
  west-aliquippa-3X: {at: west-aliquippa + 600 ft, track: 3}
  west-aliquippa-4X: {at: west-aliquippa - 600 ft, track: 4}
  college-1X: {at: college + 600 ft, track: 1}
  college-2X: {at: college - 600 ft, track: 2}
  college-3X: {at: college + 600 ft, track: 3}
  college-4X: {at: college - 600 ft, track: 4}
  mp52.8-1X: {at: mp52.8 + 600 ft, track: 1}
  mp52.8-2X: {at: mp52.8 - 600 ft, track: 2}
  mp52.8-3X: {at: mp52.8 + 600 ft, track: 3}
  mp52.8-4X: {at: mp52.8 - 600 ft, track: 4}
  bo-junction-1X: {at: bo-junction + 600 ft, track: 1}
  bo-junction-2X: {at: bo-junction - 600 ft, track: 2}
  mp70.6-1X: {at: mp70.6 + 600 ft, track: 1}
  mp70.6-2X: {at: mp70.6 - 600 ft, track: 2}
  # The places of these are assumed: two cuts against foreign current, and one for a highway crossing.
  mp2.9-1F: {at: mp2.9 + 3685 ft, track: 1}
  mp76.9-2F: {at: mp76.9 - 4035 ft, track: 2}
  mp28.1-<track>C: mp28.1 + 3000 ft

typicals:
  entering:
    supplies:
      <s>-cell: {capacity: 75 Ah, load: 0.7 A, charged_by: <ac>, charge: 1.5 A, about: feeds the track in rear}
    relays:
      <s>AR: {kind: code-following, coil: <rear>, about: follows reverse code}
      <s>AP: {kind: slow-release, coil: <s>AR, about: "lights the signal, and holds the approach locking, when down"}
    wires:
      <rear>: supply/<s>-cell * <sends>
      <lamps>: ~<s>AP
      supply/<house>-battery:load=<s>: {when: ~POR, amps: 0.625 A}
      supply/<house>-battery:load=<s>-lamps: {when: ~POR * ~<s>AP, amps: 2.5 A}
  leaving:
    relays:
      <s>TR: {kind: code-following, coil: <ahead>, about: track relay}
      <s>HR: {kind: decoder, coil: <s>TR * <lasting>, about: up on 75 or 180 code}
      <s>DR: {kind: decoder, rate: 180, pickup: 2s, coil: <s>TR, about: up on 180 code alone}
      <s>TRP: {kind: impulse, coil: <s>TR, about: sends reverse code in the off periods}
    wires:
      <ahead>: <s>TRP
  # Every circuit on this line is coded, the detector circuits too.
  detector:
    relays:
      <t>CR: {kind: code-following, coil: <relay-end>, about: track relay}
      <t>R: {kind: decoder, release: 600ms, coil: <t>CR, about: up on code}
      <t>TER: {kind: time-element, pickup: 6s, coil: <t>R * ~<t>PR, about: loss-of-shunt timer}
      <t>PR: {coil: <t>R * (<t>PR + <t>TER + service/new), about: track repeater}
    wires:
      <feed-end>: 180CT

signal_types:
  home:
    aspects:
      stop: red/red/red
      slow-clear: {heads: red/red/green, when: <slow-clear>}        # Rule 287
      medium-clear: {heads: red/green/red, when: <medium-clear>}    # Rule 283
      approach: {heads: yellow/red/red, when: <approach>}
      clear: {heads: green/red/red, when: <clear>}

timetable:
  # P&LE passenger trains: nine each way to Youngstown, five suburban trains to and from College, one each way to McKeesport.
  - {id: "33", enter: pittsburgh-1, at: "6:01", every: 2h, count: 9, late: 1m}
  - {id: "34", enter: youngstown-2, at: "6:00", every: 2h, count: 9, late: 1m, leave: pittsburgh}
  - {id: "261", enter: pittsburgh-1, at: "7:10", every: 5h 20m, count: 3, late: 3m, leave: college}
  - {id: "260", enter: college-2, at: "6:30", every: 9h 10m, count: 2, late: 3m, leave: pittsburgh}
  - {id: "151", enter: mckeesport-1, at: "7:20", late: 3m, leave: pittsburgh}
  - {id: "152", enter: pittsburgh-2, at: "17:25", late: 3m}
  # B&O passenger trains: seven each way.
  - {id: BO-7, enter: mckeesport-1, at: "6:40", every: 3h, count: 7, late: 8m, leave: bo-junction}
  - {id: BO-8, enter: bo-junction-2, at: "7:30", every: 3h, count: 7, late: 8m}
  # Freight: twenty of the P&LE's, of which eight run the whole line, and twenty of the B&O's.
  - {id: X201, type: freight, enter: pittsburgh-3, at: "6:00", every: 4h, late: 2m}
  - {id: X202, type: freight, enter: west-4, at: "6:00", every: 4h, late: 2m}
  - {id: X203, type: freight, enter: mckeesport-1, at: "7:45", every: 6h, late: 5m}
  - {id: X204, type: freight, enter: youngstown-2, at: "6:10", every: 6h, late: 5m}
  - {id: BO-97, type: freight, enter: mckeesport-1, at: "6:05", every: 2h 24m, late: 10m, leave: bo-junction}
  - {id: BO-94, type: freight, enter: bo-junction-2, at: "6:15", every: 2h 24m, late: 10m}
