# The tunnel with the feed and relay that serve anywhere else. `wayside check` on this file says what is wrong.
format: 1
name: nyc-weehawken-conventional
use: line.yaml
circuits:
  W1T: &tunnel {ballast: 0.24 ohms, wet: 0.22 ohms, dry: 0.6 ohms, film: 0.4 V}
  W2T: *tunnel
  E1T: &raised {ballast: 0.24 ohms, wet: 0.22 ohms, dry: 0.6 ohms, film: 0.4 V, volts: 12 V, pickup: 1.3 A}
  E2T: *raised
