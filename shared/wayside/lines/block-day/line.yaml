format: 1
name: block-day
title: A day on four tracks of plain block, for measuring speed
use: coded-track
practice: {signal: three-aspect}

speed: 65 mph
train_types:
  passenger: {length: 900 ft, speed: 65 mph, acceleration: 0.25 m/s2, braking: 0.45 m/s2}
  freight: {length: "4,000 ft", speed: 35 mph, acceleration: 0.08 m/s2, braking: 0.2 m/s2}

signal_types:
  three-aspect:
    typicals: [coded-signal, decode-180, inverse-lighting]
    aspects:
      stop-and-proceed: {heads: red, sends: 75}
      approach: {heads: yellow, code: 75, sends: 180}
      clear: {heads: green, code: 180, sends: 180}

tracks:
  1: {direction: east}
  2: {direction: east}
  3: {direction: east}
  4: {direction: east}

timetable:
  - {id: P1, enter: west-1, at: "0:00", every: 100m, count: 14}
  - {id: F1, type: freight, enter: west-1, at: "0:50", every: 100m, count: 14}
  - {id: P2, enter: west-2, at: "0:00", every: 100m, count: 14}
  - {id: F2, type: freight, enter: west-2, at: "0:50", every: 100m, count: 14}
  - {id: P3, enter: west-3, at: "0:00", every: 100m, count: 14}
  - {id: F3, type: freight, enter: west-3, at: "0:50", every: 100m, count: 14}
  - {id: P4, enter: west-4, at: "0:00", every: 100m, count: 14}
  - {id: F4, type: freight, enter: west-4, at: "0:50", every: 100m, count: 14}

locations:
  b00: 0 ft
  b01: {at: "+6,765 ft", signals: <house>-<track>}
  b02: {at: "+6,765 ft", signals: <house>-<track>}
  b03: {at: "+6,765 ft", signals: <house>-<track>}
  b04: {at: "+6,765 ft", signals: <house>-<track>}
  b05: {at: "+6,765 ft", signals: <house>-<track>}
  b06: {at: "+6,765 ft", signals: <house>-<track>}
  b07: {at: "+6,765 ft", signals: <house>-<track>}
  b08: {at: "+6,765 ft", signals: <house>-<track>}
  b09: {at: "+6,765 ft", signals: <house>-<track>}
  b10: {at: "+6,765 ft", signals: <house>-<track>}
  b11: {at: "+6,765 ft", signals: <house>-<track>}
  b12: {at: "+6,765 ft", signals: <house>-<track>}
  b13: {at: "+6,765 ft", signals: <house>-<track>}
  b14: {at: "+6,765 ft", signals: <house>-<track>}
  b15: {at: "+6,765 ft", signals: <house>-<track>}
  b16: {at: "+6,765 ft", signals: <house>-<track>}
  b17: {at: "+6,765 ft", signals: <house>-<track>}
  b18: {at: "+6,765 ft", signals: <house>-<track>}
  b19: {at: "+6,765 ft", signals: <house>-<track>}
  b20: {at: "+6,765 ft", signals: <house>-<track>}
  b21: {at: "+6,765 ft", signals: <house>-<track>}
  b22: {at: "+6,765 ft", signals: <house>-<track>}
  b23: {at: "+6,765 ft", signals: <house>-<track>}
  b24: {at: "+6,765 ft", signals: <house>-<track>}
  b25: {at: "+6,765 ft", signals: <house>-<track>}
  b26: {at: "+6,765 ft", signals: <house>-<track>}
  b27: {at: "+6,765 ft", signals: <house>-<track>}
  b28: {at: "+6,765 ft", signals: <house>-<track>}
  b29: {at: "+6,765 ft", signals: <house>-<track>}
  b30: {at: "+6,765 ft", signals: <house>-<track>}
  b31: {at: "+6,765 ft", signals: <house>-<track>}
  b32: {at: "+6,765 ft", signals: <house>-<track>}
  b33: {at: "+6,765 ft", signals: <house>-<track>}
  b34: {at: "+6,765 ft", signals: <house>-<track>}
  b35: {at: "+6,765 ft", signals: <house>-<track>}
  b36: {at: "+6,765 ft", signals: <house>-<track>}
  b37: {at: "+6,765 ft", signals: <house>-<track>}
  b38: {at: "+6,765 ft", signals: <house>-<track>}
  b39: {at: "+6,765 ft", signals: <house>-<track>}
  b40: {at: "+6,765 ft", signals: <house>-<track>}
  b41: {at: "+6,765 ft", signals: <house>-<track>}
  b42: {at: "+6,765 ft", signals: <house>-<track>}
  b43: {at: "+6,765 ft", signals: <house>-<track>}
  b44: {at: "+6,765 ft", signals: <house>-<track>}
  b45: {at: "+6,765 ft", signals: <house>-<track>}
  b46: {at: "+6,765 ft", signals: <house>-<track>}
  b47: {at: "+6,765 ft", signals: <house>-<track>}
  b48: "+6,765 ft"
