"""How much `wayside prove` decides in the time that it should need."""

import json
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

from bench.measure import WAYSIDE, Figure

_HOME = """\
signal_types:
  home:
    typicals: always-lit
    aspects:
      stop: red/red/red
      medium-clear: {heads: red/green/red, when: <medium-clear>}
      clear: {heads: green/green/red, when: <clear>}
"""


def ladder(routes: int) -> str:
    """One home signal, and a switch for each route after the first."""
    end = f"JN + {200 * routes + 400} ft"
    spurs = {number: f"JN + {200 * number} ft" for number in range(1, routes)}
    lines = [
        f"format: 1\nname: ladder-{routes}\nuse: [coded-track, interlocking]",
        "practice: {home: home, entering: coded-entering, leaving: coded-leaving}",
        "locations: {w: 0 ft, s1: 1 mi, JN: {kind: interlocking, at: 2 mi}, e: 4 mi}",
        "tracks:\n  main: {direction: east}",
        *(f"  t{number}: {{direction: east, from: {at}, to: {end}}}" for number, at in spurs.items()),
        "switches:",
        *(
            f"  JN.{2 * number - 1}: {{track: main, at: {at}, to: t{number}, speed: 30 mph, house: JN}}"
            for number, at in spurs.items()
        ),
        "signals: {S1: {at: s1, track: main}, JN.R2: {at: JN, track: main}}",
        f"cuts: {{JN.e: {{at: {end}, track: main}}}}",
    ]
    return "\n".join([*lines, _HOME])


def _undecided(what: str, folder: str, seconds: int, *line: str) -> Figure:
    command = [WAYSIDE, "prove", *line, "--time-limit", f"{seconds}s", "--json", "-o", folder]
    result = json.loads(subprocess.run(command, capture_output=True, text=True, check=False).stdout)
    ours = f"{result['seconds']:.0f} s; {result['counts']['proved']} of {len(result['properties'])} proved"
    return Figure(f"Proving {what} in {seconds} s", ours, "", result["counts"]["undecided"], 0, " undecided")


def proofs() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        yield _undecided("a plant", folder, 60, "nyc-amsterdam", "hoffmans")
        yield _undecided("a headblock and its stretch", folder, 60, "prr-meet", "mp10.0")
        for routes, seconds in ((2, 60), (20, 600)):
            (path := Path(folder, f"ladder-{routes}.yaml")).write_text(ladder(routes))
            yield _undecided(f"a ladder of {routes} routes", folder, seconds, str(path), "JN")
        yield _undecided("`ple-ctc`", folder, 600, "ple-ctc")
