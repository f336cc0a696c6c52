# Two crossovers over each other. Nothing says that they cross.
format: 1
name: scissors
use: ctc
speed: 40 mph
supplies: {ac: {}}
locations:
  desk: {kind: ctc-office, at: 0 ft}
  JN: {kind: interlocking, at: 1 mi, office: desk}
  end: 2 mi
tracks:
  1: {direction: east}
  2: {direction: east}
switches:
  JN.1: {track: 1, at: JN - 200 ft, to: 2, joins: JN + 200 ft, speed: 30 mph}
  JN.3: {track: 2, at: JN - 200 ft, to: 1, joins: JN + 200 ft, speed: 30 mph}
signals:
  JN.R2: {track: 1, at: JN - 400 ft}
  JN.R4: {track: 2, at: JN - 400 ft}
cuts:
  JN.<track>e: JN + 400 ft
  JN.1c: {track: 1, at: JN}
  JN.2c: {track: 2, at: JN}
