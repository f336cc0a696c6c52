format: 1
name: red-arrow
title: Red Arrow Lines, the automatic interlocking at 69th Street
use: circuits.yaml

# Distances run the way that the cars do: in, round the loop, and out.
directions: [forward, back]
speed: 20 mph
starts: "16:00"
rules: {medium: 20 mph, restricted: 10 mph, sighting: 400 ft, train_sighting: 300 ft, stand_off: 10 ft, stop_for: 2s}
train_types:
  passenger: {length: 50 ft, car: 50 ft, engine: 0 ft, speed: 20 mph, acceleration: 2.5 mph/s, braking: 2.5 mph/s}
  freight: {length: 50 ft, car: 50 ft, engine: 0 ft, speed: 15 mph, acceleration: 1.5 mph/s, braking: 2 mph/s}
practice: {signal: one-colour}
speed_limits:
  - {from: 1000 ft, to: 2500 ft, speed: 10 mph}
loop: {from: 1450 ft, to: 1850 ft}

locations:
  69th-street:
    kind: interlocking
    circuits: own
    at: 1500 ft
    # The shortest time locking here, which is the article's, after the close-up button. The rest is set to 8 s.
    time: 5s
    typicals: [inbound, selector, loop-entrance, scissors, outbound, dwarfs, tower]
    repeat:
      ep-switch: {w: [17, 19, 21, 9, 11]}
      trap: {g: [14, 12], near: [9, 11], far: [11, 9], exit: [M, A]}
      back-up: {t: [19, 21, A14, A12]}
      spring-switch: {w: [19S, 21S, 9S, 11S]}
      dwarf-locking:
        w: [17, 19, 21, 9, 11]
        cleared:
          - 17NHR + 17RHR
          - 19NHR * ~21SRKR + 19RHR
          - 21NHR * ~19SRKR + 21RHR
          - 9NHR * ~11SRKR + 9RHR
          - 11NHR * ~9SRKR + 11RHR
        route-empty: [17TPR, 20TPR, 22TPR, 9TR * (14TSR + ~9BSR), 11TR * (12TSR + ~11BSR)]
        unapproached: [19TR * 21TR, A14TR * A12TR * 22TR, A14TR * A12TR * 20TR, MTR * ATR * 11TR, MTR * ATR * 9TR]

tracks:
  B: {direction: forward, from: 0 ft, to: 1060 ft, entry: B}
  inside: {direction: forward, from: 0 ft, to: 3200 ft, entry: A}
  outside: {direction: forward, from: 1480 ft, to: 3200 ft}
  19X: {direction: forward, from: 1890 ft, to: 1970 ft, crosses: 21X}
  21X: {direction: forward, from: 1890 ft, to: 1970 ft}
  9X: {direction: forward, from: 2520 ft, to: 2600 ft}
  11X: {direction: forward, from: 2640 ft, to: 2720 ft}

switches:
  5: {track: inside, at: 1060 ft, to: B, worked: spring}
  17: {track: inside, at: 1480 ft, to: outside, throw: 1s}
  19: {track: inside, at: 1890 ft, to: 19X, throw: 1s}
  21: {track: outside, at: 1890 ft, to: 21X, throw: 1s}
  9: {track: inside, at: 2520 ft, to: 9X, throw: 1s}
  11: {track: outside, at: 2640 ft, to: 11X, throw: 1s}
  19S: {track: outside, at: 1970 ft, to: 19X, worked: spring}
  21S: {track: inside, at: 1970 ft, to: 21X, worked: spring}
  9S: {track: outside, at: 2600 ft, to: 9X, worked: spring}
  11S: {track: inside, at: 2720 ft, to: 11X, worked: spring}

signals:
  A6: {track: inside, at: 1000 ft}
  B6A: {track: B, at: 500 ft, type: distant}
  B6: {track: B, at: 1000 ft}
  16: {track: inside, at: 1350 ft, type: selector}
  18: {track: inside, at: 1440 ft, type: two-arm}
  20: {track: inside, at: 1850 ft}
  22: {track: outside, at: 1850 ft}
  14: {track: inside, at: 2220 ft, type: leaving}
  12: {track: outside, at: 2220 ft, type: leaving}
  # Dwarfs, for reverse movements under the local levers. The joints at 19R and 21R divide the scissors in two.
  17N: {track: inside, at: 1540 ft, direction: back, type: dwarf}
  17R: {track: outside, at: 1540 ft, direction: back, type: dwarf}
  19N: {track: inside, at: 2010 ft, direction: back, type: dwarf}
  21N: {track: outside, at: 2010 ft, direction: back, type: dwarf}
  19R: {track: 19X, at: 1915 ft, direction: back, type: dwarf}
  21R: {track: 21X, at: 1915 ft, direction: back, type: dwarf}
  9N: {track: inside, at: 2800 ft, direction: back, type: dwarf}
  11N: {track: outside, at: 2800 ft, direction: back, type: dwarf}
  9R: {track: 9X, at: 2560 ft, direction: back, type: dwarf}
  11R: {track: 11X, at: 2680 ft, direction: back, type: dwarf}

# Each cut names the circuit beyond it. The two in the highway crossing have no relay.
cuts:
  A16: {track: inside, at: 1120 ft}
  19: {track: inside, at: 1540 ft}
  21: {track: outside, at: 1540 ft}
  A14: {track: inside, at: 2010 ft}
  A12: {track: outside, at: 2010 ft}
  dead-<track>: 2270 ft
  9: {track: inside, at: 2470 ft}
  11: {track: outside, at: 2470 ft}
  media: {track: inside, at: 2800 ft}
  ardmore: {track: outside, at: 2800 ft}

contactors:
  B6-set: {track: B, at: 505 ft}
  B6-release: {track: B, at: 1005 ft}

# What a motorman does. He chooses his route only by the colour that he moves on, and the button that he presses.
platforms:
  16: {dwell: 20s, unless_lit: train-order}
  14: {dwell: 25s}
  12: {dwell: 25s}
destinations:
  media: &inside {accepts: {16: green}, presses: {14: 14.media, 12: 12.media}}
  sharon-hill: *inside
  ardmore: &outside {accepts: {16: yellow}, presses: {14: 14.ardmore, 12: 12.ardmore}}
  west-chester: *outside

signal_types:
  one-colour:
    style: color-light
    typicals: [lit, red-repeater, time-locking]
    aspects:
      stop: red
      approach: {heads: yellow, when: <s>HR}
  distant:
    like: dwarf
  dwarf:
    style: color-light
    typicals: lit
    aspects:
      stop: red
      restricting: {heads: yellow, when: <s>HR}
  selector:
    style: color-light
    typicals: [lit, red-repeater, time-locking]
    aspects:
      stop: red
      approach.green: {heads: green, when: 16GRYRPR * 16GSR}
      approach.yellow: {heads: yellow, when: 16GRYRPR * 16YSR}
  two-arm:
    style: color-light
    typicals: [lit, red-repeater, time-locking]
    aspects:
      stop: red/red/dark
      stop.call-on: {heads: red/red/blue, when: 18PBSR * ~(18HR * 18TER)}
      restricting.green: {heads: red/green/blue, when: 18HR * 18PBSR * 18TER * 16GSR}
      restricting.yellow: {heads: yellow/red/blue, when: 18HR * 18PBSR * 18TER * 16YSR}
      approach.green: {heads: red/green/dark, when: 18HR * ~18PBSR * 18DR * 16GSR}
      approach.yellow: {heads: yellow/red/dark, when: 18HR * ~18PBSR * 18DR * 16YSR}
  leaving:
    style: color-light
    typicals: [lit, red-repeater]
    aspects:
      stop: red
      clear.green: {heads: green, when: <s>GR}
      clear.yellow: {heads: yellow, when: <s>YR}

# Thirty-five departures an hour.
timetable:
  - {id: M, enter: A, destination: media, at: "16:00:00", every: 400s, late: 90s}
  - {id: A, enter: B, destination: ardmore, at: "16:01:40", every: 400s, late: 90s}
  - {id: S, enter: A, destination: sharon-hill, at: "16:03:20", every: 400s, late: 90s}
  - {id: W, enter: B, destination: west-chester, at: "16:05:00", every: 450s, late: 90s}
