format: 1
name: A dark signal is the most restrictive
about: The mechanism stands at green, but the engineman sees no light. He stops, and goes on at restricted speed.
line: nyc-amsterdam
steps:
  - fault: {kind: lamp-out, target: signal/B1-1}
  - train: {id: "41", type: passenger, enter: east-1}
  - expect:
      signal/B1-1: {aspect: clear, lit: false}
      train/41: {state: stopped, passed: null}
    within: 5m
  - expect: {train/41: {passed: B1-1, speed_mph: {max: 15}}}
    within: 1m
  - expect: {train/41: {passed: B2-1, speed_mph: {min: 30}}}
    within: 10m
