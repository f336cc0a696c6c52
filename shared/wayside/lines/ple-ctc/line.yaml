format: 1
name: ple-ctc
title: Pittsburgh & Lake Erie, CTC from West Aliquippa to Wampum, 1959
use: ctc

directions: [west, east]
speed: 70 mph
starts: "6:00"
rules: {medium: 50 mph, dual_control: true}
train_types:
  freight: {speed: 50 mph, length: "3,200 ft"}
  yard: {speed: 20 mph, length: 600 ft, acceleration: 0.4 mph/s, braking: 0.8 mph/s}

locations:
  office:
    kind: ctc-office
    at: mp 21.4
    supplies:
      ac: {about: the power line}
  QA: {kind: interlocking, at: mp 21.4, office: office, code_line: direct}
  mp23.2: mp 23.2
  mp25.0: mp 25.0
  DF: {kind: interlocking, at: mp 26.8, office: office}
  mp27.6: mp 27.6
  river: {kind: interlocking, at: mp 28.3, office: office}
  mp28.5: mp 28.5
  mp29.1: mp 29.1
  mp29.8: mp 29.8
  PO: {kind: interlocking, at: mp 31.1, office: office, slide_fence: {from: mp 30.2, to: mp 30.8}}
  BG: {kind: interlocking, at: mp 32.7, office: office}
  CO: {kind: interlocking, at: mp 34.3, office: office, code_line: 2}
  EG: {kind: interlocking, at: mp 35.9, office: office, code_line: 2}
  EG-analyzer: {kind: hotbox, at: mp 36.2, office: office, code_line: 2, detector: EG}
  mp37.1: mp 37.1
  RP: {kind: interlocking, at: mp 38.3, office: office, code_line: 2}
  RK: {kind: interlocking, at: mp 39.7, office: office, code_line: 2, worked_locally: true}

# Tracks 1 and 2 run through. Where a centre track lies between them, it alone is signalled both ways.
tracks:
  branch: {from: DF + 400 ft, to: mp 29.0, entry: DF-branch, traffic: west, speed: 30 mph}
  1:
    from: mp 20.3
    to: mp 40.6
    entry: QA-main
    traffic: west
    one_way:
      - {from: mp 20.3, to: QA - 700 ft, direction: west}
      - {from: QA + 700 ft, to: DF - 700 ft, direction: west}
      - {from: PO + 700 ft, to: BG - 700 ft, direction: west}
      - {from: CO + 700 ft, to: EG - 700 ft, direction: west}
      - {from: RP + 700 ft, to: RK - 700 ft, direction: west}
      - {from: RK + 700 ft, to: mp 40.6, direction: west}
  3: {from: mp 20.3, to: DF + 200 ft, entry: QA-yard}
  4: {from: PO - 200 ft, to: BG + 200 ft, traffic: east}
  5: {from: CO - 200 ft, to: EG + 200 ft}
  6: {from: RP - 200 ft, to: mp 40.6, entry: RK-centre, traffic: east}
  2:
    from: mp 20.3
    to: mp 40.6
    entry: RK-main
    traffic: east
    one_way:
      - {from: mp 20.3, to: QA - 700 ft, direction: east}
      - {from: QA + 700 ft, to: DF - 700 ft, direction: east}
      - {from: PO + 700 ft, to: BG - 700 ft, direction: east}
      - {from: CO + 700 ft, to: EG - 700 ft, direction: east}
      - {from: RP + 700 ft, to: RK - 700 ft, direction: east}
      - {from: RK + 700 ft, to: mp 40.6, direction: east}
  mill: {from: QA + 550 ft, to: QA + 4500 ft, entry: QA-mill, speed: 15 mph}
  spur: {from: mp29.1 - 200 ft, to: mp29.1 + 1300 ft, entry: spur, speed: 10 mph}

switches:
  QA.1: {track: 1, at: QA - 550 ft, to: 3, joins: QA - 300 ft, speed: 50 mph}
  QA.3: {track: 2, at: QA - 200 ft, to: 3, joins: QA - 450 ft, speed: 50 mph}
  QA.5: {track: 2, at: QA + 50 ft, to: 3, joins: QA + 300 ft, speed: 50 mph}
  QA.7: {track: 2, at: QA + 550 ft, to: mill}
  DF.69: {track: 1, at: DF + 400 ft, to: branch, speed: 30 mph}
  DF.71: {track: 1, at: DF + 200 ft, to: 3, speed: 50 mph}
  DF.73: {track: 3, at: DF - 400 ft, to: 2, joins: DF - 100 ft, speed: 50 mph}
  PO.61: {track: 1, at: PO - 200 ft, to: 4, speed: 50 mph}
  PO.63: {track: 4, at: PO + 400 ft, to: 2, joins: PO + 100 ft, speed: 50 mph}
  BG.51: {track: 1, at: BG + 200 ft, to: 4, speed: 50 mph}
  BG.53: {track: 4, at: BG - 400 ft, to: 2, joins: BG - 100 ft, speed: 50 mph}
  CO.41: {track: 1, at: CO - 200 ft, to: 5, speed: 50 mph}
  CO.43: {track: 5, at: CO + 400 ft, to: 2, joins: CO + 100 ft, speed: 50 mph}
  EG.31: {track: 1, at: EG + 200 ft, to: 5, speed: 50 mph}
  EG.33: {track: 5, at: EG - 400 ft, to: 2, joins: EG - 100 ft, speed: 50 mph}
  RP.21: {track: 1, at: RP - 200 ft, to: 6, speed: 50 mph}
  RP.23: {track: 6, at: RP + 400 ft, to: 2, joins: RP + 100 ft, speed: 50 mph}
  RK.5: {track: 2, at: RK + 150 ft, to: 6, joins: RK - 150 ft, speed: 50 mph}
  spur: {track: 2, at: mp29.1 - 200 ft, to: spur, speed: 10 mph, lock: true}

signals:
  QA.R2: {at: QA - 700 ft, track: 1, direction: west}
  QA.R4: {at: QA - 700 ft, track: 3, direction: west}
  QA.L4: {at: QA + 700 ft, track: 3, direction: east}
  QA.L6: {at: QA + 700 ft, track: 2, direction: east}
  QA.L8: {at: QA + 700 ft, track: mill, direction: east}
  DF.R70: {at: DF - 700 ft, track: 1, direction: west}
  DF.R74: {at: DF - 700 ft, track: 3, direction: west}
  DF.L70: {at: DF + 700 ft, track: 1, direction: east}
  DF.L72: {at: DF + 700 ft, track: 2, direction: east}
  DF.L76: {at: DF + 700 ft, track: branch, direction: east}
  river.R78: {at: river - 300 ft, track: branch, direction: west}
  river.L78: {at: river + 300 ft, track: branch, direction: east}
  PO.L62: {at: PO + 700 ft, track: 2, direction: east}
  PO.L64: {at: PO + 700 ft, track: 4, direction: east}
  PO.R60: {at: PO - 700 ft, track: 1, direction: west}
  PO.R62: {at: PO - 700 ft, track: 2, direction: west}
  BG.R50: {at: BG - 700 ft, track: 1, direction: west}
  BG.R54: {at: BG - 700 ft, track: 4, direction: west}
  BG.L50: {at: BG + 700 ft, track: 1, direction: east}
  BG.L52: {at: BG + 700 ft, track: 2, direction: east}
  CO.L42: {at: CO + 700 ft, track: 2, direction: east, type: hot-box-home}
  CO.L44: {at: CO + 700 ft, track: 5, direction: east, type: hot-box-home}
  CO.R40: {at: CO - 700 ft, track: 1, direction: west}
  CO.R42: {at: CO - 700 ft, track: 2, direction: west}
  EG.R30: {at: EG - 700 ft, track: 1, direction: west}
  EG.R34: {at: EG - 700 ft, track: 5, direction: west}
  EG.L30: {at: EG + 700 ft, track: 1, direction: east}
  EG.L32: {at: EG + 700 ft, track: 2, direction: east}
  RP.L22: {at: RP + 700 ft, track: 2, direction: east}
  RP.L24: {at: RP + 700 ft, track: 6, direction: east}
  RP.R20: {at: RP - 700 ft, track: 1, direction: west, type: hot-box-home}
  RP.R22: {at: RP - 700 ft, track: 2, direction: west, type: hot-box-home}
  RK.R2: {at: RK - 700 ft, track: 1, direction: west}
  RK.R4: {at: RK - 700 ft, track: 6, direction: west}
  RK.L4: {at: RK + 700 ft, track: 6, direction: east}
  RK.L6: {at: RK + 700 ft, track: 2, direction: east}
  # Automatic signals bear their milepost, their track unless it is 1 (B for the branch), and E if they face east.
  232: {at: mp23.2, track: 1, direction: west}
  232-3: {at: mp23.2, track: 3, direction: west}
  232-3E: {at: mp23.2, track: 3, direction: east}
  232-2E: {at: mp23.2, track: 2, direction: east}
  250: {at: mp25.0, track: 1, direction: west}
  250-3: {at: mp25.0, track: 3, direction: west}
  250-3E: {at: mp25.0, track: 3, direction: east}
  250-2E: {at: mp25.0, track: 2, direction: east}
  276-B: {at: mp27.6, track: branch, direction: west}
  276-BE: {at: mp27.6, track: branch, direction: east}
  285: {at: mp28.5, track: 1, direction: west}
  285E: {at: mp28.5, track: 1, direction: east}
  285-2: {at: mp28.5, track: 2, direction: west}
  285-2E: {at: mp28.5, track: 2, direction: east}
  298: {at: mp29.8, track: 1, direction: west}
  298E: {at: mp29.8, track: 1, direction: east}
  298-2: {at: mp29.8, track: 2, direction: west}
  298-2E: {at: mp29.8, track: 2, direction: east}
  371: {at: mp37.1, track: 1, direction: west}
  371E: {at: mp37.1, track: 1, direction: east}
  371-2: {at: mp37.1, track: 2, direction: west}
  371-2E: {at: mp37.1, track: 2, direction: east}

cuts:
  QA.1w: {at: QA + 700 ft, track: 1}
  QA.2e: {at: QA - 700 ft, track: 2}
  DF.2e: {at: DF - 700 ft, track: 2}
  DF.3c: {at: DF - 150 ft, track: 3}
  PO.1w: {at: PO + 700 ft, track: 1}
  PO.4c: {at: PO + 150 ft, track: 4}
  BG.2e: {at: BG - 700 ft, track: 2}
  BG.4c: {at: BG - 150 ft, track: 4}
  CO.1w: {at: CO + 700 ft, track: 1}
  CO.5c: {at: CO + 150 ft, track: 5}
  EG.2e: {at: EG - 700 ft, track: 2}
  EG.5c: {at: EG - 150 ft, track: 5}
  RP.1w: {at: RP + 700 ft, track: 1}
  RP.6c: {at: RP + 150 ft, track: 6}
  RK.1w: {at: RK + 700 ft, track: 1}
  RK.2e: {at: RK - 700 ft, track: 2}
  291-2: {at: mp29.1, track: 2}
  spur-derail: {at: mp29.1, track: spur, typicals: []}

# Eighteen passenger trains, thirty-three freights, and sixty-five yard moves, mostly at QA. The evening is the busiest.
# Those that start with BO are the Baltimore & Ohio's.
timetable:
  - {id: "33", enter: QA-main, at: "6:05", every: 5h, count: 4, late: 5m}
  - {id: "34", enter: RK-main, at: "6:10", every: 5h, count: 4, late: 5m}
  - {id: BO7, enter: QA-main, at: "8:35", every: 4h 15m, count: 5, late: 5m}
  - {id: BO8, enter: RK-main, at: "8:40", every: 4h 15m, count: 5, late: 5m}
  - {id: X201, type: freight, enter: QA-main, at: "6:30", every: 4h, count: 3, late: 20m}
  - {id: X202, type: freight, enter: RK-main, at: "6:45", every: 4h, count: 3, late: 20m}
  - {id: BO91, type: freight, enter: QA-main, at: "8:30", every: 4h, count: 3, late: 20m}
  - {id: BO92, type: freight, enter: RK-main, at: "8:45", every: 4h, count: 3, late: 20m}
  - {id: X301, type: freight, enter: QA-main, at: "18:00", every: 75m, count: 7, late: 15m}
  - {id: X302, type: freight, enter: RK-main, at: "18:10", every: 75m, count: 6, late: 15m}
  - {id: BO93, type: freight, enter: QA-main, at: "18:40", every: 150m, count: 3, late: 15m}
  - {id: BO94, type: freight, enter: RK-main, at: "20:05", every: 150m, count: 3, late: 15m}
  - {id: X401, type: freight, enter: QA-yard, at: "3:00", late: 20m}
  - {id: X402, type: freight, enter: DF-branch, at: "3:30", late: 20m}
  - {id: Y1, type: yard, enter: QA-yard, destination: mill, at: "6:15", every: 46m, count: 29, late: 10m}
  - {id: Y2, type: yard, enter: QA-mill, destination: "3", at: "6:38", every: 46m, count: 29, late: 10m}
  - {id: Y3, type: yard, enter: QA-yard, destination: branch, at: "7:20", every: 4h, count: 3, late: 20m}
  - {id: Y4, type: yard, enter: DF-branch, destination: "3", at: "9:20", every: 4h, count: 2, late: 20m}
  # The engine that serves both PO and CO. It works on the centre tracks, out of the way of through trains.
  - id: Y5
    type: yard
    enter: QA-yard
    destination: "3"
    at: "10:05"
    every: 4h
    count: 2
    late: 10m
    stops:
      - {at: PO + 3000 ft, track: 4, dwell: 15m}
      - {at: CO + 3000 ft, track: 5, dwell: 15m, then: change-ends}
