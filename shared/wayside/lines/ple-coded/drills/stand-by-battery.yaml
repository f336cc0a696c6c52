format: 1
name: A stand-by battery is exercised, and then works in the cold
about: Ten minutes of the shunt take a third of one per cent. At its least voltage it still holds the signals clear.
line: ple-coded
steps:
  - expect: {supply/mp5.8-battery: {volts: 15, charge: 100}, supply/440-mckeesport: {volts: 440}}
  - fault: {kind: battery-shunt, target: supply/mp5.8-battery}
  - wait: 10m
  - repair: {kind: battery-shunt, target: supply/mp5.8-battery}
  - expect: {supply/mp5.8-battery: {charge: 99.7}, supply/mp4.3-battery: {charge: 100}}
  - fault: {kind: cold, target: supply/mp5.8-battery}
  - fault: {kind: power-loss, target: supply/440-mckeesport}
  - expect: {supply/mp5.8-battery: {volts: 10}, supply/440-mckeesport: {volts: 0}, signal/mp5.8-?: {aspect: clear}}
    within: 1s
    for: 1m
