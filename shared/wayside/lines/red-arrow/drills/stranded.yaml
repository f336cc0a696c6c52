format: 1
name: A train of several cars strands its follower
about: >
  The first pole releases B6A. The follower sets B6, and the last pole of the train ahead releases that too. The
  panel's button frees it.
line: red-arrow
steps:
  - train: {id: long, enter: B, cars: 3, destination: media}
  - train: {id: follower, enter: B, destination: ardmore}
  - expect: {train/follower: {state: stopped, passed: B6A}, train/long: {cleared: 18}}
    within: 10m
  - expect: {train/follower: {state: stopped, passed: B6A}, signal/B6: {aspect: stop}}
    for: 5m
  - press: button/B6.call
  - expect: {train/follower: {passed: B6}}
    within: 20s
