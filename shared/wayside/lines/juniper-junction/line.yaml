# An invented railroad. Nothing here is history.
#
#                                    Larkspur  p1 p2 p3
#                                               \ | /
#                                                TM
#                                                 |   Summit
#                                                 |   1.5%          north
#                                                / \                  |
#   west --- AW ===== Alder ===== AE ----------- JN ------------------+---- east
#                                                                     |
#                                                                   south
format: 1
name: juniper-junction
title: An invented line, with a wye, a diamond, a hill and a stub terminal
use: ctc
speed: 50 mph
starts: "6:00"

train_types:
  passenger: {length: 600 ft, speed: 50 mph, weight: 600 tons, power: 1800 hp}
  freight: {length: "1,650 ft", speed: 35 mph, weight: "2,000 tons", power: 2700 hp, tractive_effort: "110,000 lb"}
  railcar: {length: 170 ft, engine: 85 ft, car: 85 ft, speed: 50 mph, weight: 130 tons, power: 800 hp}
  drag: {length: "2,650 ft", speed: 30 mph, weight: "4,400 tons", power: 2700 hp, tractive_effort: "110,000 lb"}
  engine: {length: 150 ft, speed: 35 mph, weight: 250 tons, power: 2700 hp, tractive_effort: "110,000 lb"}

branches:
  hill: {directions: [north, south], mileposts: {JN: mp 0}}
  valley: {directions: [north, south], mileposts: {JN: mp 31}}

locations:
  office: {kind: ctc-office, at: mp 0, supplies: {ac: {about: the power line}}}
  AW: {kind: interlocking, at: mp 1, office: office}
  Alder: mp 1.5
  AE: {kind: interlocking, at: mp 2, office: office}
  mp3.1: mp 3.1
  JN: {kind: interlocking, at: mp 4.2, office: office}
  Foot: {branch: hill, at: mp 1.3}
  Ledge: {branch: hill, at: mp 2.5}
  Summit: {branch: hill, at: mp 3.7}
  TM: {kind: interlocking, branch: hill, at: mp 4.8, office: office}
  Larkspur: TM + 2700 ft

tracks:
  siding: {from: AW, to: AE, traffic: west, speed: 30 mph}
  main: {from: mp 0, to: mp 5.4, entry: [west, east]}
  hill: {from: JN, to: Larkspur, speed: 30 mph, bumper: north, entry: p1}
  east-leg: {branch: hill, from: JN, to: JN + 900 ft, speed: 30 mph}
  p2: {from: TM, to: Larkspur, speed: 15 mph, bumper: north, entry: p2}
  p3: {from: TM + 200 ft, to: Larkspur, speed: 15 mph, bumper: north, entry: p3}
  valley: {branch: valley, from: mp 30, to: mp 32, speed: 40 mph, entry: [south, north]}

switches:
  AW.1: {track: main, at: AW, to: siding, speed: 30 mph}
  AE.1: {track: main, at: AE, to: siding, speed: 30 mph}
  JN.1: {track: main, at: JN - 600 ft, to: hill, speed: 30 mph}
  JN.3: {track: main, at: JN + 600 ft, to: east-leg, facing: west, speed: 30 mph}
  JN.5: {track: hill, at: JN + 900 ft, to: east-leg, speed: 30 mph}
  TM.1: {track: hill, at: TM, to: p2}
  TM.3: {track: p2, at: TM + 200 ft, to: p3}

diamonds:
  JN.X: {track: main, at: JN + 900 ft, crosses: valley, crosses_at: JN}

grades:
  - {from: JN + 3000 ft, to: Foot, percent: 0.7}
  - {from: Foot, to: Summit - 1000 ft, percent: 1.5}
curves:
  - {from: JN, to: JN + 900 ft, branch: hill, degrees: 10}
  - {from: Ledge - 1500 ft, to: Ledge + 500 ft, degrees: 6}

signals:
  AW.R2: {track: main, at: AW - 100 ft, direction: east}
  AW.L2: {track: main, at: AW + 300 ft, direction: west}
  AW.LA2: {track: siding, at: AW + 300 ft, direction: west}
  AE.L2: {track: main, at: AE + 100 ft, direction: west}
  AE.R2: {track: main, at: AE - 300 ft, direction: east}
  AE.RA2: {track: siding, at: AE - 300 ft, direction: east}
  30: {track: main, at: mp3.1, direction: east}
  31: {track: main, at: mp3.1, direction: west}
  JN.R2: {track: main, at: JN - 700 ft, direction: east}
  JN.L4: {track: main, at: JN + 1200 ft, direction: west}
  JN.L6: {track: hill, at: JN + 1000 ft, direction: south}
  JN.R8: {track: valley, at: JN - 300 ft, direction: north}
  JN.L8: {track: valley, at: JN + 300 ft, direction: south}
  H12: {track: hill, at: Foot, direction: north}
  H13: {track: hill, at: Foot, direction: south}
  H24: {track: hill, at: Ledge, direction: north}
  H25: {track: hill, at: Ledge, direction: south}
  H36: {track: hill, at: Summit, direction: north}
  H37: {track: hill, at: Summit, direction: south}
  TM.R2: {track: hill, at: TM - 100 ft, direction: north}
  TM.L2: {track: hill, at: TM + 500 ft, direction: south}
  TM.LA2: {track: p2, at: TM + 500 ft, direction: south}
  TM.LB2: {track: p3, at: TM + 500 ft, direction: south}

# The diamond has a circuit of its own, so that the west leg can be used while the Valley crosses.
cuts:
  JN.X: {track: main, at: JN + 750 ft}

# North is up the page.
drawing:
  tracks: {main: 0, siding: 1, hill: -2, p2: -3, p3: -4}

timetable:
  - id: "101"
    type: railcar
    enter: west
    at: "6:05"
    every: 1h
    count: 16
    late: 3m
    stops:
      - {at: Alder, depart: "6:11"}
      - {at: Summit, depart: "6:24"}
      - {at: Larkspur, arrive: "6:30", depart: "6:40", becomes: "102"}
      - {at: Summit, depart: "6:45"}
      - {at: Alder, depart: "6:59"}
  - {id: "5", enter: east, at: "6:22", every: 3h, count: 6, late: 5m, stops: [{at: Alder, depart: "6:31"}]}
  - {id: "6", enter: west, at: "7:20", every: 3h, count: 6, late: 5m, stops: [{at: Alder, depart: "7:27"}]}
  - {id: V1, type: freight, enter: south, at: "6:15", every: 2h, late: 30m}
  - {id: V2, type: freight, enter: north, at: "7:15", every: 2h, late: 30m}
  - id: X301
    type: freight
    enter: east
    at: "22:30"
    stops: [{at: Larkspur, track: p3, depart: "23:40", becomes: X302}]
  # This engine has come to be turned.
  - id: E7
    type: engine
    enter: west
    at: "9:30"
    every: 6h
    count: 2
    destination: west
    stops: [{behind: JN.L6, then: reverse}, {behind: JN.L4, then: reverse}]
