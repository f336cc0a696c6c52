# Two sidings under CTC. Nothing locks the switches: each follows its control relays, whatever stands on it.
format: 1
name: ctc-no-switch-locking
use: ctc
directions: [east, west]
speed: 50 mph
single_track:
  signalling: ctc
  sidings:
    Ash: {from: mp 1, to: mp 2}
    Birch: {from: mp 8, to: mp 9}
typicals:
  switch:
    relays:
      <w>NWPR: switch/<switch>=normal
      <w>RWPR: switch/<switch>=reverse
      <w>LR: <unlocked>
      <w>NWCKR: 1
      <w>RWCKR: 1
    wires:
      switch/<switch>:normal: <w>NWZR * ~<w>RWZR
      switch/<switch>:reverse: <w>RWZR * ~<w>NWZR
