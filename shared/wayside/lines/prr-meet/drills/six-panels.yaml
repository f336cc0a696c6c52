format: 1
name: A meet at siding X, signal by signal
about: Train A comes out of siding Y, runs east and holds the main. Train B runs west from Z and takes the siding.
line: prr-meet
steps:
  # 1. Every signal is normally clear.
  - expect: {signal/*: {aspect: clear}}
  # 2. A passes headblock 100, and the opposing signals tumble down as far as 161. Two cautions stand behind that.
  - train: {id: A, type: freight, enter: Y-siding, length: "1,000 ft"}
  - expect: {train/A: {passed: 100}}
    within: 10m
  - expect:
      signal/100: {aspect: stop}
      signal/1[0135]1: {aspect: stop-and-proceed}
      signal/161: {aspect: stop}
      signal/1[78]1: {aspect: approach}
      signal/2??: {aspect: clear}
      signal/1[135678]0: {aspect: clear}
    within: 5s
  # 3. Signals clear behind A, and 100 allows a following move. B passes 231 and holds the other stretch.
  - wait: 1m
  - train: {id: B, enter: Z-main, take: X, speed: 0 mph}
  - expect:
      train/A: {cleared: 110}
      train/B: {passed: 231}
      signal/100: {aspect: approach}
      signal/1[01]1: {aspect: clear}
      signal/110: {aspect: stop-and-proceed}
      signal/1[35]1: {aspect: stop-and-proceed}
      signal/161: {aspect: stop}
      signal/130: {aspect: clear}
      signal/1[56]0: {aspect: approach}
      signal/170: {aspect: stop}
      signal/1[78]1: {aspect: approach}
      signal/180: {aspect: stop-and-proceed}
      signal/2[023]0: {aspect: stop-and-proceed}
      signal/2[02]1: {aspect: clear}
      signal/231: {aspect: stop}
    within: 3m
  - hold: B
  - expect: {train/A: {passed: 130}}
    within: 5m
  - release: B
  # 4. A reaches the tripping point first, and drops 171. It keeps its own Approach when B reaches the other.
  - expect: {circuit/161T: {occupied: true}}
    within: 10m
  - hold: A
  - expect: {train/B: {cleared: 201}, train/A: {passed: 150}, circuit/170T: {occupied: false}}
    within: 5m
  - expect:
      signal/171: {aspect: stop-and-proceed}
      signal/160: {aspect: approach}
      signal/181: {aspect: approach}
      signal/161: {aspect: stop}
      signal/170: {aspect: stop}
      signal/150: {aspect: stop-and-proceed}
      signal/130: {aspect: approach}
      signal/1[01]0: {aspect: clear}
      signal/1[013]1: {aspect: clear}
      signal/180: {aspect: stop-and-proceed}
      signal/201: {aspect: stop-and-proceed}
      signal/221: {aspect: approach}
      signal/231: {aspect: clear}
      signal/2?0: {aspect: clear}
      signal/151: {aspect: clear}
    within: 20s
  - expect: {circuit/170T: {occupied: true}}
    within: 5m
  - hold: B
  - expect: {signal/160: {aspect: approach}, signal/171: {aspect: stop-and-proceed}}
    for: 20s
  # 5. A goes down the main. B stops at 171, and opens the switch.
  - release: A
  - expect: {train/A: {cleared: 160}}
    within: 5m
  - release: B
  - expect:
      switch/X-east: {position: reverse}
      train/B: {passed: 171}
      signal/160: {aspect: stop-and-proceed}
      signal/171: {aspect: stop-and-proceed}
      signal/170: {aspect: stop}
      signal/150: {aspect: approach}
      signal/1[013]0: {aspect: clear}
      signal/1[01356]1: {aspect: clear}
      signal/181: {aspect: stop-and-proceed}
      signal/201: {aspect: approach}
      signal/2[23]1: {aspect: clear}
      signal/180: {aspect: clear}
      signal/2?0: {aspect: clear}
    within: 10m
  # 6. B is in the clear. A passes 170, and the opposing signals tumble down to 231.
  - expect: {train/A: {passed: 170}}
    within: 10m
  - expect:
      train/B: {track: X}
      switch/X-east: {position: normal}
      signal/170: {aspect: stop}
      signal/1[78]1: {aspect: stop-and-proceed}
      signal/2[02]1: {aspect: stop-and-proceed}
      signal/231: {aspect: stop}
      signal/180: {aspect: clear}
      signal/2?0: {aspect: clear}
      signal/160: {aspect: stop-and-proceed}
      signal/150: {aspect: approach}
      signal/1[013]0: {aspect: clear}
      signal/1[01356]1: {aspect: clear}
    within: 5s
  - expect: {train/*: {state: gone}, signal/*: {aspect: clear}, switch/*: {position: normal}}
    within: 40m
