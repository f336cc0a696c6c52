format: 1
name: An open switch or derail shunts the track
about: Its circuit controller does what a train would do.
line: prr-meet
steps:
  - set: {switch/X-west-derail: reverse}
  - expect: {signal/160: {aspect: stop-and-proceed}, signal/171: {aspect: stop-and-proceed}}
    within: 5s
  - set: {switch/X-west-derail: normal}
  - expect: {signal/*: {aspect: clear}}
    within: 20s
