# The circuits of the plant at 69th Street. Nothing here is derived: each relay is an equation.
format: 1

typicals:
  lit:
    wires: {<lamps>: 1}

  # A wire out to the signal and back, so that time runs from when the signal is truly at Stop and not from when it was told.
  red-repeater:
    relays:
      <s>RPR: {release: 20ms, coil: ~(<proceed>) * line/<s>-red, about: up while the signal is known to be at Stop}
    wires:
      line/<s>-red: ~(<proceed>)

  # Time runs after every proceed aspect, taken or not. No passing car cuts it short, so no fault can pose as one.
  time-locking:
    relays:
      <s>ATER: {kind: time-element, pickup: 8s, coil: <s>RPR, about: up once the signal has stood at Stop}

  # Two divisions, one unloading track. A6 wins a tie.
  inbound:
    levers: {A6: [proceed, stop], B6: [proceed, stop]}
    buttons: B6.call
    relays:
      A6TR: {coil: "circuit/AT:relay", about: the approach to A6}
      5TR: {coil: "circuit/A6T:relay", about: over the spring switch}
      5NKR: {coil: switch/5=normal, about: up while the spring switch is closed}
      A16TR: {coil: "circuit/A16T:relay", about: the unloading platform}
      A6SR:
        about: route stick. Once it is up, the lever has no more effect
        coil: ~A6TR * 5TR * (A6SR + lever/A6=proceed * A16TR * ~B6SR)
      A6HR: {kind: slow-pickup, pickup: 5s, coil: A6SR * ~B6SR * B6ATER * 5TR * 5NKR * A16TR}
      B6PBR: {coil: button/B6.call, about: stands in for the setting contactor}
      B6CR:
        about: contactor relay, up between the setting and the release contactors
        kind: magnetic-stick
        coil: contactor/B6-set + B6PBR
        knockdown: contactor/B6-release + B6TER
      B6TER: {kind: time-element, pickup: 90s, coil: B6HR, about: gives up a route that no car takes}
      B6SR: {coil: B6CR * 5TR * ~A6SR * (B6SR + lever/B6=proceed * A16TR), about: route stick}
      B6HR: {kind: slow-pickup, pickup: 5s, coil: B6SR * ~A6SR * A6ATER * 5TR * 5NKR * A16TR}
      B6AHR: ~B6CR
    wires:
      circuit/AT:feed: 1
      circuit/A6T:feed: 1
      circuit/A16T:feed: 1

  # Signal 16 offers green and yellow by turns. Whichever shows when the car enters 16T is held until it leaves.
  selector:
    levers: {16.mode: [automatic, manual], 16: [red, green, yellow]}
    relays:
      16TR: circuit/16T:relay
      16MR: {coil: lever/16.mode=manual, about: up under the operator's control}
      16TER: {kind: time-element, pickup: 6s, coil: ~A16TR * 16TR * ~16MR * ~16TEPR, about: "down for green, up for yellow"}
      16TEPR: {kind: time-element, pickup: 6s, coil: 16TER, about: ends the yellow}
      16FTER:
        about: picks green for a car that has no colour, as after a restart
        kind: time-element
        pickup: 8s
        coil: ~16TR * ~16GSR * ~16YSR
      16GSR:
        about: green stick
        coil: ~16YSR * (16TR * ~A16TR * (~16MR * ~16TER + 16MR * lever/16=green) + ~16TR * ~16GRYRPR * (16GSR + 16FTER))
      16YSR:
        about: yellow stick
        coil: ~16GSR * (16TR * ~A16TR * (~16MR * 16TER + 16MR * lever/16=yellow) + ~16TR * ~16GRYRPR * 16YSR)
      # It is quicker to release than the colour sticks, which hold over its back contact.
      16GRYRPR: {release: 30ms, coil: 16TR * 17CR * (16GSR + 16YSR), about: up while 16 shows a colour}
      16TPSR: {coil: 16TR + 16TPSR * ~18HR, about: "advance locking, down from when 18 clears until 16T is clear"}
    wires:
      circuit/16T:feed: 1

  # Switch 17 and signal 18. A car whose own loop is held by another is sent round it, unless the button says to follow.
  loop-entrance:
    levers: {17: [centre, normal, reverse]}
    buttons: [18.close-up, 18.close-up-tower]
    relays:
      17TR: circuit/18T:relay
      17TPR: {kind: time-element, pickup: 5s, coil: 17TR, about: outlasts a loss of shunt}
      19TR: {coil: "circuit/19T:relay", about: "the inside loop, up to signal 20"}
      21TR: {coil: "circuit/21T:relay", about: "the outside loop, up to signal 22"}
      20TER: {kind: time-element, pickup: 30s, coil: ~19TR * 16GSR * ~16TR, about: opens the by-pass round 20}
      22TER: {kind: time-element, pickup: 30s, coil: ~21TR * 16YSR * ~16TR, about: opens the by-pass round 22}
      18PBSR:
        about: push-button stick
        coil: ~16TR * (18PBSR + (button/18.close-up + button/18.close-up-tower) * 17TR)
      18TER: {kind: time-element, pickup: 5s, coil: 18PBSR, about: holds the route after 18 is knocked down}
      18PTER: {kind: time-element, pickup: 5s, coil: 18PBSR * 18RPR, about: holds switch 17 after 18 is knocked down}
      18RLR: {coil: ~16TR * 17TR * (16TPSR + 18TER) * ~18HR, about: up while the route may be changed}
      17N19NSR:
        about: route stick, green by the inside loop
        coil: >
          16GSR * ~17R21NSR * ~17R21RSR
          * (18RLR * (19TR * ~20TER + 18TER * ~20XR) + 17N19NSR * ~18RLR * ~16TR)
      17R21NSR:
        about: route stick, yellow by the outside loop
        coil: >
          16YSR * ~17N19NSR * ~17N19RSR
          * (18RLR * (21TR * ~22TER + 18TER * ~22XR) + 17R21NSR * ~18RLR * ~16TR)
      17R21RSR:
        about: by-pass stick, green by the outside loop
        coil: 16GSR * ~17N19NSR * (18RLR * 20TER * 21TR * ~18TER + 17R21RSR * ~18RLR * ~16TR)
      17N19RSR:
        about: by-pass stick, yellow by the inside loop
        coil: 16YSR * ~17R21NSR * (18RLR * 22TER * 19TR * ~18TER + 17N19RSR * ~18RLR * ~16TR)
      # With one arm dark the other would read as a leaving signal's Clear, and without the blue marker a call-on as Approach.
      18EKR: {coil: "signal/18:filament1 * signal/18:filament2", about: up while the lamps of both arms are good}
      18MEKR: {coil: "signal/18:filament3", about: up while the marker's lamp is good}
      18HR:
        kind: slow-pickup
        pickup: 1s
        coil: >
          17TR * 17CR * 18EKR * (~18PBSR + 18TER * 18MEKR)
          * (17NCR * 19CR * 19NCR * (17N19NSR * (19TR + 18TER) + 17N19RSR * 19TR * ~18PBSR)
           + 17RCR * 21CR * 21NCR * (17R21NSR * (21TR + 18TER) + 17R21RSR * 21TR * ~18PBSR))
      18DR: {coil: 17NKR * 19TR + 17RKR * 21TR, about: up while the loop ahead is empty. Without it 18 can only call a car on}
      20XR:
        about: up when the car in the inside loop is on the by-pass, and must cross
        kind: magnetic-stick
        coil: 18HR * 17N19RSR
        knockdown: 18HR * 17N19NSR + 19BSR * 19TR
      22XR:
        about: up when the car in the outside loop is on the by-pass, and must cross
        kind: magnetic-stick
        coil: 18HR * 17R21RSR
        knockdown: 18HR * 17R21NSR + 21BSR * 21TR
      17NR: {coil: 17CR * (17N19NSR + 17N19RSR) * ~17RR, about: normal control}
      17RR: {coil: 17CR * (17R21NSR + 17R21RSR) * ~17N19NSR * ~17N19RSR, about: reverse control}
      17FR: {coil: 17TPR * 17TR * ~18HR * (18ATER + 18PTER), about: up while the switch is free}
    wires:
      circuit/18T:feed: 1
      circuit/19T:feed: 1
      circuit/21T:feed: 1

  # Two cars may run straight through the scissors side by side, but one that crosses takes both circuits. A car that is
  # being run round waits. In a tie a straight route wins, and then 20.
  scissors:
    levers: {20: [proceed, stop], 22: [proceed, stop], 19: [centre, normal, reverse], 21: [centre, normal, reverse]}
    relays:
      20TR: {coil: "circuit/20T:relay", about: the inside half of the scissors}
      22TR: {coil: "circuit/22T:relay", about: the outside half of the scissors}
      XNKR: {coil: switch/19S=normal * switch/21S=normal, about: up while both spring switches are closed}
      20TPR: {kind: time-element, pickup: 5s, coil: 20TR, about: outlasts a loss of shunt}
      22TPR: {kind: time-element, pickup: 5s, coil: 22TR, about: outlasts a loss of shunt}
      A14TR: {coil: "circuit/A14T:relay", about: the inside platform}
      A12TR: {coil: "circuit/A12T:relay", about: the outside platform}
      A14ER: {coil: A14TR * 9CR, about: up while the inside platform is empty and no dwarf can lead into it}
      A12ER: {coil: A12TR * 11CR, about: up while the outside platform is empty and no dwarf can lead into it}
      20GR: {coil: lever/20=proceed * 19CR * 21CR * (20XR + ~17R21RSR * ~(22XR * ~21TR)), about: lets the car go}
      22GR: {coil: lever/22=proceed * 19CR * 21CR * (22XR + ~17N19RSR * ~(20XR * ~19TR)), about: lets the car go}
      20SR:
        about: route stick, straight on from 20
        coil: 20TR * ~20LTER * (20SR + ~20XSR * ~22XSR * 20TPR * 21NKR * ~19TR * 20GR * ~20XR * A14ER)
      22SR:
        about: route stick, straight on from 22
        coil: 22TR * ~22LTER * (22SR + ~20XSR * ~22XSR * 22TPR * 19NKR * ~21TR * 22GR * ~22XR * A12ER)
      20XSR:
        about: route stick, across from 20
        coil: >
          20TR * 22TR * ~20LTER * ~20SR * ~22SR
          * (20XSR + ~22XSR * 20TPR * 22TPR * ~19TR * 20GR * 20XR * A12ER)
      22XSR:
        about: route stick, across from 22
        coil: >
          20TR * 22TR * ~22LTER * ~20SR * ~22SR * ~20XSR
          * (22XSR + 20TPR * 22TPR * ~21TR * 22GR * 22XR * A14ER)
      20LTER: {kind: time-element, pickup: 8s, coil: (20SR + 20XSR) * ~20HR, about: gives up the route when 20 has stood at Stop}
      22LTER: {kind: time-element, pickup: 8s, coil: (22SR + 22XSR) * ~22HR, about: gives up the route when 22 has stood at Stop}
      20HR:
        kind: slow-pickup
        coil: >
          20GR * ~19TR * 20TR * XNKR * 21NCR * ~22XSR
          * (20SR * 19NCR * ~20XR * A14ER + 20XSR * ~22SR * 19RCR * 20XR * 22TR * A12ER)
      22HR:
        kind: slow-pickup
        coil: >
          22GR * ~21TR * 22TR * XNKR * 19NCR * ~20XSR
          * (22SR * 21NCR * ~22XR * A12ER + 22XSR * ~20SR * 21RCR * 22XR * 20TR * A14ER)
      19RR: 19CR * 20XSR
      19NR: 19CR * ~20XSR
      21RR: 21CR * 22XSR
      21NR: 21CR * ~22XSR
      19FR: 20TPR * 22TPR * 20TR * 22TR * ~20HR * ~22HR * 20ATER * 22ATER
      21FR: 20TPR * 22TPR * 20TR * 22TR * ~20HR * ~22HR * 20ATER * 22ATER
    wires:
      circuit/20T:feed: 1
      circuit/22T:feed: 1
      circuit/A14T:feed: 1
      circuit/A12T:feed: 1

  # The highway crossing, where the rails are dead, and the West Yard. Inside is for Media, and outside for Ardmore.
  outbound:
    levers: {9: [centre, normal, reverse], 11: [centre, normal, reverse]}
    buttons: [14.media, 14.ardmore, 12.media, 12.ardmore, highway.release]
    relays:
      14TR: circuit/14T:relay
      12TR: circuit/12T:relay
      9TR: circuit/9T:relay
      11TR: circuit/11T:relay
      MTR: circuit/mediaT:relay
      ATR: circuit/ardmoreT:relay
      YNKR: {coil: switch/9S=normal * switch/11S=normal, about: up while both spring switches are closed}
      HXR: {coil: A14TR * A12TR * 14TR * 12TR * 14TSR * 12TSR, about: "highway relay, down while the road must stop"}
      HXSR:
        about: timer stick, up from when a car comes to a platform until the last is clear of the crossing
        coil: ~A14TR + ~A12TR + HXSR * ~HXR
      HXTER: {kind: time-element, pickup: 3s, coil: HXSR * ~HXR, about: gives the road time to stop}
      YTPR: {kind: time-element, pickup: 5s, coil: 14TSR * 12TSR * 9TR * 11TR, about: up once the yard is empty}
      YTER: {kind: time-element, pickup: 8s, coil: 14RPR * 12RPR, about: up once both signals have stood at Stop}
      14PBSR: {coil: ~A14TR * 14TR * (button/14.ardmore + 14PBSR * ~button/14.media), about: asks for crossover 9}
      12PBSR: {coil: ~A12TR * 12TR * (button/12.media + 12PBSR * ~button/12.ardmore), about: asks for crossover 11}
      9RR: 9CR * 14PBSR
      9NR: 9CR * ~14PBSR
      11RR: 11CR * 12PBSR * ~14PBSR
      11NR: 11CR * ~(12PBSR * ~14PBSR)
      9FR: YTPR * YTER * 14TSR * 12TSR
      11FR: YTPR * YTER * 14TSR * 12TSR
      14HR: {coil: ~A14TR * HXTER * 14TSR * 9TR * 9CR * 11CR * 11NCR * 11NR * YNKR}
      12HR: {coil: ~A12TR * HXTER * 12TSR * 11TR * 9CR * 11CR * 9NCR * 9NR * YNKR}
      14GR: {coil: 14HR * 9NCR * 9NR * MTR, about: green}
      14YR: {coil: 14HR * 9RCR * 9RR * 12TSR * 11TR * ATR, about: yellow}
      12YR: {coil: 12HR * 11NCR * 11NR * ATR, about: yellow}
      12GR: {coil: 12HR * 11RCR * 11RR * 14TSR * 9TR * MTR, about: green}
      14HPR: 14GR + 14YR
      12HPR: 12GR + 12YR
    wires:
      lamp/highway: {when: ~HXR, colour: red}
      circuit/14T:feed: 1
      circuit/12T:feed: 1
      circuit/9T:feed: 1
      circuit/11T:feed: 1
      circuit/mediaT:feed: 1
      circuit/ardmoreT:feed: 1

  # The trap beyond signal <g>: dead rails, then switch <near>, which leads to circuit <exit> or across to switch <far>.
  # A car that backs past a dwarf drops the stick from the other side, as soon as it is in the circuit of switch <near>.
  # Only a car that is seen to run out restores the stick, or else 3 minutes in which the rails are known to be empty.
  trap:
    relays:
      <g>TSR:
        about: track stick, down until the whole car is beyond the crossing and the circuit after it
        coil: >
          <g>TR * (<near>TR + <near>ASR + service/new)
          * (<g>TSR + <g>TSTER + service/new
           + <near>TR * ~<g>FSR * (<g>XSR * (<near>NKR * ~<exit>TR + <near>RKR * ~<far>TR) + <g>BXSR * ~A<g>TR))
      # One circuit that fails cannot go through both steps, and nor can two that fail and come back together.
      <g>XSR:
        about: exit stick, up when the circuit beyond the crossing is shunted before the next one is
        release: 300ms
        coil: ~<g>TSR * ~<near>TR * ~<near>BSR * (<g>XSR + <far>NKR * (<near>NKR * <exit>TR + <near>RKR * <far>TR))
      <g>BXSR:
        about: exit stick for a car that is backing, up when it shunts the circuit short of the platform before the platform
        release: 300ms
        coil: <near>BSR * ~<g>ESR * ~<g>TR * (<g>BXSR + A<g>TR)
      <g>TSTER: {kind: time-element, pickup: 3m, coil: <g>TR * ~<g>TSR * <g>ESR, about: restores a stick that no car dropped}
      <g>ESR:
        about: empty stick, down once a car may have gone on to the dead rails, and after a restart
        coil: <g>TSR + button/highway.release + <g>ESR * ~<g>PPSR * (<g>VSR + ~A<g>TR) * (<near>TR + <near>ASR)
      # With the cable dead, the track relays and the red repeater drop together. That is no car.
      <g>VSR:
        about: vacant stick, up while there has been no car at the platform to leave it
        pickup: 500ms
        coil: A<g>TR * (<g>VSR + <g>TR * <g>TSR + button/highway.release) + <g>VSR * ~<g>TR * ~<g>RPR
      <g>PSR: {coil: ~<g>TR * (<g>HPR + <g>PSR), about: up when the circuit is shunted under a clear signal}
      <g>PPSR: {kind: slow-pickup, pickup: 2s, coil: <g>PSR * <g>RPR, about: up when that has lasted as long as a car's would}
      # The sticks cannot count, so a car that is talked past the signal behind another leaves them to the release.
      <g>WSR: {coil: ~<g>ESR * (<g>TR * ~A<g>TR + <g>WSR * ~<g>TR), about: up when a second car waits at the platform}
      <g>BWSR: {coil: <near>BSR * ~<g>ESR * (<near>TR + <g>BWSR), about: up once a car has backed out of the yard}
      <g>FSR:
        about: up once a second car has followed, past the signal or the dwarf at Stop
        coil: ~<g>ESR * (<g>WSR * ~<g>TR * A<g>TR + <g>BWSR * ~<near>TR + <g>FSR)

  # A dwarf leads back over its switch into the circuit behind the opposing signal. The local lever puts to Stop every
  # signal into that track, and the dwarf waits for their time, and for any car that they let in to come to a stand.
  dwarfs:
    relays:
      19ZR: {coil: 17FR + 17RCR, about: up while no car can be entering the inside loop}
      21ZR: {coil: 17FR + 17NCR, about: up while no car can be entering the outside loop}
      A14ZR:
        about: up while no car can be entering the inside platform
        coil: (20ATER * 20TPR + 19RCR) * (22ATER * 22TPR + 21NCR)
      A12ZR:
        about: up while no car can be entering the outside platform
        coil: (22ATER * 22TPR + 21RCR) * (20ATER * 20TPR + 19NCR)
      17NHR: 17MTER * lever/17=normal * 17FR * 17NCR * 16ATER * 5NKR
      17RHR: 17MTER * lever/17=reverse * 17FR * 17RCR * 16ATER * 5NKR
      # A car backs on to a crossover by its spring switch, thrown by hand. The dwarf before that repeats the one on the
      # crossover, which must stay clear while the car comes up to it through the other track's circuit.
      XZR: {coil: ~20HR * ~22HR * 20ATER * 22ATER, about: up while no car can be entering the scissors}
      YZR: {coil: YTER * 14TSR * 12TSR, about: up while no car can be entering the yard}
      9TPR: {kind: time-element, pickup: 5s, coil: 9TR, about: outlasts a loss of shunt}
      11TPR: {kind: time-element, pickup: 5s, coil: 11TR, about: outlasts a loss of shunt}
      19NHR: 19FR * 19NCR * (19MTER * lever/19=normal * 19BR * XNKR + 21RHR * 21SRKR)
      19RHR: 19MTER * lever/19=reverse * XZR * 20TPR * 20TR * 19RCR * 19BR * 21NCR * 21SNKR
      21NHR: 21FR * 21NCR * (21MTER * lever/21=normal * 21BR * XNKR + 19RHR * 19SRKR)
      21RHR: 21MTER * lever/21=reverse * XZR * 22TPR * 22TR * 21RCR * 21BR * 19NCR * 19SNKR
      9NHR: 9FR * 9NCR * (9MTER * lever/9=normal * A14BR * YNKR + 11RHR * 11SRKR)
      9RHR: 9MTER * lever/9=reverse * YZR * 9TPR * 9TR * 9RCR * A14BR * 11SNKR
      11NHR: 11FR * 11NCR * (11MTER * lever/11=normal * A12BR * YNKR + 9RHR * 9SRKR)
      11RHR: 11MTER * lever/11=reverse * YZR * 11TPR * 11TR * 11RCR * A12BR * 9SNKR

  spring-switch:
    relays:
      <w>NKR: {coil: switch/<w>=normal, about: indicates normal}
      <w>RKR: {coil: switch/<w>=reverse, about: indicates that it has been thrown by hand}

  # Once a dwarf has cleared over switch <w>, its lever counts as off centre and the points stay as they lie, until no car
  # is in the route and none that is near can still be stopping.
  dwarf-locking:
    relays:
      <w>ASR:
        about: approach stick of the dwarfs
        coil: ~(<cleared>) * (<w>ASR + <route-empty> * (<unapproached> + <w>ASTER))
      <w>ASTER: {kind: time-element, pickup: 8s, coil: ~(<cleared>) * ~<w>ASR * line/<w>-dwarfs-red, about: time locking}
      <w>BSR: {coil: <cleared> + <w>BSR * ~<w>ASR, about: "back-up stick, up while the move is a reverse one"}
    wires:
      line/<w>-dwarfs-red: ~(<cleared>)

  back-up:
    relays:
      <t>ZTER: {kind: time-element, pickup: 25s, coil: <t>ZR, about: up once the last car in has had time to stop}
      <t>BR: {coil: <t>ZR * (<t>TR + <t>ZTER), about: up while a dwarf may lead back into the circuit}

  # An electro-pneumatic switch. The lock valve opens only until the points have indicated where they were sent.
  # Off centre, the local lever opens the signals at once, and takes the switch 8 s later.
  # An indication may be 7 s behind the valve, so none is believed for so long after air was sent the other way.
  ep-switch:
    relays:
      <w>NKR: {coil: switch/<w>=normal, about: indicates normal}
      <w>RKR: {coil: switch/<w>=reverse, about: indicates reverse}
      <w>CR: {coil: lever/<w>=centre * <w>ASR, about: up while the local lever is at centre and its dwarfs hold nothing}
      <w>MTER: {kind: time-element, pickup: 8s, coil: ~<w>CR * ~lever/<w>=centre, about: gives the switch to the local lever}
      <w>NV: {coil: <w>FR * (<w>ASR + <w>NKR) * (<w>NR + <w>MTER * lever/<w>=normal), about: normal valve}
      <w>RV: {coil: <w>FR * (<w>ASR + <w>RKR) * (<w>RR + <w>MTER * lever/<w>=reverse), about: reverse valve}
      # Each valve's wire is tapped through the opposite indication. The third path keeps the air on in mid-stroke.
      <w>LV: {coil: <w>NV * <w>RKR + <w>RV * <w>NKR + (<w>NV + <w>RV) * ~<w>NKR * ~<w>RKR, about: lock valve}
      # They are slow to release, so that every signal over the points is at Stop before the points get air.
      <w>NTER: {kind: time-element, pickup: 7s, release: 500ms, coil: ~(<w>RV * <w>LV), about: down from a throw to reverse}
      <w>RTER: {kind: time-element, pickup: 7s, release: 500ms, coil: ~(<w>NV * <w>LV), about: down from a throw to normal}
      <w>NCR: {coil: <w>NKR * <w>NTER * ~<w>RV, about: "normal, and staying so"}
      <w>RCR: {coil: <w>RKR * <w>RTER * ~<w>NV, about: "reverse, and staying so"}
    wires:
      switch/<w>:unlock: <w>LV
      switch/<w>:normal: <w>FR * <w>NV * <w>LV * ~<w>RTER
      switch/<w>:reverse: <w>FR * <w>RV * <w>LV * ~<w>NTER

  tower:
    levers: {train-order: [off, on]}
    relays:
      A6KR: {kind: slow-pickup, pickup: 500ms, coil: ~A6TR * ~service/new, about: announces a car}
      A6KPR: {kind: slow-pickup, pickup: 500ms, coil: A6KR}
      B6KPR: {kind: slow-pickup, pickup: 500ms, coil: B6CR}
      GONGR: {coil: A6KR * ~A6KPR + B6CR * ~B6KPR, about: strikes the first gong}
      GONGPR: {kind: slow-release, release: 500ms, coil: GONGR, about: strikes the second as the first lets go}
    wires:
      bell/chime-high: GONGR
      bell/chime-low: GONGPR * ~GONGR
      lamp/train-order: {when: lever/train-order=on, colour: yellow}
      lamp/A6-approach: {when: ~A6TR, colour: green}
      lamp/B6-approach: {when: B6CR, colour: green}
      lamp/A6-held: {when: lever/A6=stop, colour: red}
      lamp/B6-held: {when: lever/B6=stop, colour: red}
      lamp/A6-proceed: {when: A6HR, colour: yellow}
      lamp/B6-proceed: {when: B6HR, colour: yellow}
      lamp/19-occupied: {when: ~19TR, colour: green}
      lamp/21-occupied: {when: ~21TR, colour: green}
      lamp/20-stop: {when: ~20HR, colour: red}
      lamp/22-stop: {when: ~22HR, colour: red}
