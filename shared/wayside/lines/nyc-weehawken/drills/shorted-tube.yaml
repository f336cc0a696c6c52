format: 1
name: Without its tube's timing, the feed relay burns
about: The code goes on for a minute while the contacts break the whole current. Then it stops, and the signal falls.
line: nyc-weehawken
steps:
  - fault: {kind: tube-short, target: tube/W1T}
  - expect: {tube/W1T: {contacts: arcing, breaks_amps: {min: 10}}, signal/W1: {aspect: clear}}
    for: 59s
  - expect: {tube/W1T: {lit: true, contacts: burnt}, signal/W1: {aspect: stop}}
    within: 5s
  - repair: {kind: tube-short, target: tube/W1T}
  - expect: {tube/W1T: {contacts: sound, breaks_amps: 0}, signal/W1: {aspect: clear}}
    within: 15s
