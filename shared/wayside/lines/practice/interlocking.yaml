# The circuits of an interlocking. Wayside finds the routes in the track plan, and fills in each word in angle brackets
# with the contacts that it stands for. A relay that locks anything does so by falling, so a dead plant is a locked one.
# `service/new` is the maintainer's release, live only while a line is first put in service.
format: 1

typicals:
  # <t> is the circuit. Its repeater picks up only after six seconds, so a short loss of shunt releases nothing.
  detector:
    relays:
      <t>R: {coil: <relay-end>, about: track relay}
      <t>TER: {kind: time-element, pickup: 6s, coil: <t>R * ~<t>PR, about: loss-of-shunt timer}
      <t>PR: {coil: <t>R * (<t>PR + <t>TER + service/new), about: track repeater}
    wires:
      <feed-end>: 1

  # An indication may be some seconds old. So the motor runs only once the check relay for the other position is down,
  # and that relay stays down until 6 s after the motor has stopped, by when any news of the points must have come.
  switch:
    relays:
      <w>NWPR: {coil: switch/<switch>=normal, about: up while the points lie normal}
      <w>RWPR: {coil: switch/<switch>=reverse, about: up while the points lie reverse}
      <w>LR: {coil: <unlocked>, about: "lock relay, down under a train or a route"}
      <w>NWCKR:
        about: up while the normal indication can be trusted
        release: 30ms
        coil: (~(<w>LR * <w>RWZR * ~<w>NWZR) + <w>RWPR * <w>RWCKR) * (<w>NWCKR + <w>NWTER + service/new)
      <w>RWCKR:
        about: up while the reverse indication can be trusted
        release: 30ms
        coil: (~(<w>LR * <w>NWZR * ~<w>RWZR) + <w>NWPR * <w>NWCKR) * (<w>RWCKR + <w>RWTER + service/new)
      <w>NWTER:
        about: runs once the motor is no longer driven reverse
        kind: time-element
        pickup: 6s
        release: 30ms
        coil: (~(<w>LR * <w>RWZR * ~<w>NWZR) + <w>RWPR * <w>RWCKR) * ~<w>NWCKR
      <w>RWTER:
        about: runs once the motor is no longer driven normal
        kind: time-element
        pickup: 6s
        release: 30ms
        coil: (~(<w>LR * <w>NWZR * ~<w>RWZR) + <w>NWPR * <w>NWCKR) * ~<w>RWCKR
    wires:
      switch/<switch>:unlock: <w>LR
      switch/<switch>:normal: <w>LR * <w>NWZR * ~<w>RWZR * ~<w>RWCKR
      switch/<switch>:reverse: <w>LR * <w>RWZR * ~<w>NWZR * ~<w>NWCKR

  switch-by-route:
    relays:
      <w>NWZR: {coil: <normal>, about: asks for the switch normal}
      <w>RWZR: {coil: <reverse>, about: asks for the switch reverse}

  # Route levers may ask for a switch both ways at once. The route that is later in the table then gives way, unless it
  # has the plant already. One that no earlier route can dispute needs no such relay.
  route-selection:
    relays:
      <r>.RSR: {coil: <request> * (<r>.RCR + <undisputed>), about: "route selection, up while it may call its switches"}

  # A lever that is left standing asks for two-way track or a crossing only on a train's approach. The automatic towerman
  # sets one only when he has a train for it. This gives him time to put back those that he finds set.
  towerman:
    relays:
      TMR: {kind: time-element, pickup: 5s, coil: <on-duty>, about: up while routes need not wait for a train}

  control:
    relays:
      <relay>: {kind: magnetic-stick, pickup: 50ms, release: 50ms, coil: <long>, knockdown: <short>, about: control relay}

  # <r> is the route and <n> its signal. Of two routes asked for at one instant, the later in the table gives way.
  # A route whose switches are proved to lie <elsewhere> cannot have been signalled, so after a restart it runs no time.
  # Where <second> is a stub, another train may shunt it from the far end. So this one must have left the approach too.
  route:
    relays:
      <r>.RCR:
        about: route check
        coil: <request> * <lined> * <trusted> * (<r>.RCR * <unoutranked> + <agreed> * <unopposed> * <ready>)
      <r>.ASR:
        about: approach stick, down from when the route is checked until a train has taken it or time has run
        release: 200ms
        coil: ~<r>.RCR * (<r>.ASR + <elsewhere> + ~<n>GPR * (<r>.ESR * ~<second> * <has-left> + <n>TER + <n>AER + service/new))
      <r>.LPR:
        about: up while the route is lined and locked
        coil: <r>.RCR * ~<r>.ASR * <locked> * <lined> * <trusted>
      <r>.HR: {coil: <r>.LPR * <unoccupied> * <beyond> * ~<hot-box>, about: home relay}
      <r>.PSR:
        about: up once the first circuit is shunted under a clear signal. It knocks the signal's control down
        coil: (<r>.HR * <second> + <r>.LPR * <n>COR) * ~<first>R + <r>.PSR * ~<first>PR

  # A train takes the first circuit, and then the second. Only that releases a route early.
  # One failure that kills both circuits does so at one instant, so ESR waits longer than the second's relay can hang on:
  # a moment if that is a detector, and longer if it decodes the block beyond.
  passage:
    relays:
      <r>.ESR:
        about: entry stick, up once the first circuit has been shunted for a while with the second still clear
        kind: slow-pickup
        pickup: 300ms
        coil: <r>.PSR * CABR * (<r>.ESR + ~<first>R * <second>)
  passage-to-block:
    relays:
      <r>.ESR:
        about: entry stick, up once the only circuit has been shunted for a while with the block beyond still clear
        kind: slow-pickup
        pickup: 1600ms
        coil: <r>.PSR * CABR * (<r>.ESR + ~<first>R * <second>)

  # A loop out to the field and back. When the link is lost, either way, track relays drop in an order of their own.
  cable-check:
    relays:
      CABR: {coil: cable/<house>, release: 30ms, about: cable check relay}
    wires:
      cable/<house>: 1

  # Each section is released in turn behind the train.
  route-section:
    relays:
      <section>: {coil: <before> * (<section> + <t>PR), about: route-locking stick}

  home-signal:
    relays:
      <n>COR: {coil: <call-on> * ~<proceed> * ~<hot-box>, about: call-on relay}
      <n>GPR: {coil: <proceed> + <n>COR, about: up while the signal is clear}
      <n>TER: {kind: time-element, coil: ~<asked> * ~<n>GPR * ~<released>, about: time-locking relay}

  # The approach runs back to the first signal that gives warning, and line wires bring what the home signal's own
  # approach relay cannot see. A train may pass that signal before it falls. So the timer outlasts the warning's way out
  # and the news of the train coming back, even if one house on the way is a whole lease behind.
  approach-release:
    relays:
      <n>AER:
        about: approach release
        kind: time-element
        pickup: 10s
        coil: <unapproached> * <approach-lines> * ~<asked> * ~<n>GPR * ~<released>
  approach-line:
    wires:
      line/<wire>: <clear>

  # A yard lead or a branch: one steady circuit, to the end of the line.
  stub-port:
    relays:
      <p>TR: {coil: <rails> * <fence>, about: track relay}
      <p>HR: {kind: slow-pickup, release: 1s, coil: <p>TR, about: track repeater}
    wires:
      <far-end>: 1

  # The end that trains enter feeds steady energy until it wants a signal. The other answers the silence with code.
  # An end takes the block only on steady energy from the other, which then gives it up on steady energy in return.
  reversible-port:
    relays:
      <p>TR: {kind: code-following, coil: <rails> * <fence>, about: track relay}
      <p>HR: {kind: decoder, release: 1s, coil: <p>TR * <lasting>, about: up on any code}
      <p>BDR: {kind: decoder, rate: 120, coil: <p>TR, about: up on 120 code}
      <p>DR: {kind: decoder, rate: 180, coil: <p>TR, about: up on 180 code}
      <p>UDR: {kind: decoder, rate: 240, coil: <p>TR, about: up on the unlocking code}
      <p>SR: {kind: slow-pickup, coil: <p>TR, about: up on steady energy}
      <p>STER: {kind: time-element, pickup: 4s, coil: <p>SR, about: outlasts a loss of shunt}
      <p>BKR: {kind: slow-release, release: 8s, coil: <p>SR, about: keeps the block light dark until code is through}
      <p>RLR: {coil: <free>, about: up while no route into the block is set or locked}
      <p>FTER:
        about: takes the block back when neither end has it, as after a restart
        kind: time-element
        pickup: 20s
        coil: <home-end> * ~<p>FR * <block-clear> * ~<p>UDR * ~<unlock> * <p>RLR
      <p>FR:
        about: traffic relay, up while trains enter the block here
        kind: magnetic-stick
        coil: <p>FZR * <p>STER + <p>FTER + <home-end> * service/new
        knockdown: ~<p>FZR * <p>STER * <p>RLR
      <p>FPR:
        about: up once the other end is known to have given the block up
        kind: magnetic-stick
        coil: <p>FR * (<p>HR + service/new)
        knockdown: ~<p>FR + <p>SR + <p>UDR + <unlock>
    wires:
      <rails>: <fence> * <p>RLR * (<unlock> * 240CT + ~<unlock> * (<p>FR + ~<p>FR * ~<p>SR * <sends>))

  # The code to the occupied track is cut off, and whatever is on it has the plant's time to come to a stand.
  return-to-train:
    relays:
      <p>RTER: {kind: time-element, coil: <asked>, about: lets an engine back on to its train}

  # The code must last longer than a lease, so that every signal in the block has heard it and fallen first.
  electric-lock:
    relays:
      <s>AUR: {kind: decoder, rate: 240, pickup: 6s, coil: <s>TR, about: unlocking code from one headblock}
      <s>RUR: {kind: decoder, rate: 240, pickup: 6s, coil: <s>AR, about: unlocking code from the other}
    wires:
      switch/<switch>:unlock: <s>AUR * <s>RUR

  slide-fence:
    relays:
      SFR: {coil: fence/<house>, about: slide fence relay}

  approach-bell:
    relays:
      <p>-AKR: {kind: slow-pickup, pickup: 1s, coil: <approach> * ~service/new, about: approach indication}
      <p>-AKPR: {kind: slow-pickup, pickup: 1s, coil: <p>-AKR, about: ends the stroke of the bell}

  # One-way coded track at a plant's limits.
  coded-leaving:
    relays:
      <s>TR: {kind: code-following, coil: <ahead> * <fence>, about: track relay}
      <s>HR: {kind: decoder, release: 1s, coil: <s>TR * <lasting>, about: up on any code}
      <s>BDR: {kind: decoder, rate: 120, coil: <s>TR, about: up on 120 code}
      <s>DR: {kind: decoder, rate: 180, coil: <s>TR, about: up on 180 code}
      <s>TPR: {kind: impulse, coil: <s>TR, about: sends inverse code in the off periods}
    wires:
      <ahead>: <s>TPR
  coded-entering:
    relays:
      <s>AR: {kind: code-following, coil: <rear>, about: follows inverse code}
      <s>APR: {kind: slow-release, coil: <s>AR, about: "approach relay, down while a train approaches"}
    wires:
      <rear>: <fence> * ~<cut-off> * <sends>
