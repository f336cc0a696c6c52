# The mutants that no judge catches and no proof covers, and why each is harmless by itself. See docs/mutants.md.

# The circuit is the same without the contact, since A + ~A * B is A + B.
ctc block-codes <rear> without ~<s>STR: >
  It is open only while STR's front contact, in multiple with it, feeds the same rails with steady energy.
ctc last-block-codes <rear> without ~<s>STR: >
  It is open only while STR's front contact, in multiple with it, feeds the same rails with steady energy.
interlocking reversible-port <rails> without ~<p>FR: >
  It is open only while FR's front contact, in multiple with it, feeds the same rails with steady energy.

# Another contact has the same duty.
apb line-relays <s>DR without <s>TR: >
  DR only chooses between Approach and Clear, and both need HR, which has its own contact of TR.
apb entering <s>DR without <s>TR: >
  DR only chooses between Approach and Clear, and both need HR, which has its own contact of TR.
apb last <s>DR without <s>TR: >
  DR only chooses between Approach and Clear, and both need HR, which has its own contact of TR.
interlocking route <r>.PSR without <r>.LPR: >
  COR is up only with one of its signal's routes locked, so the strap merely picks up the PSR of that signal's other
  routes, which are released already.
interlocking reversible-port <p>FPR without <p>FR: >
  FPR's knockdown coil is live whenever FR is down, and prevails over the pick-up coil.

# It rests a timer whose work is done.
interlocking approach-release <n>AER without ~<released>: >
  The timer then runs while no route is locked, but ~<asked> drops it as soon as one is checked.
interlocking reversible-port <p>FTER without ~<p>FR: >
  The timer can then run while FR is up, but all that it does is to pick FR up.

# The simulator cannot show the difference.
ctc block-codes <rear> without <s>DR: >
  The strap adds 180 code to 120, and Wayside reads two codes on one wire as the slower; real rails would carry a
  garbled code, so this is a gap in the model.
