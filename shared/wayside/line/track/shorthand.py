"""Short ways of writing common track, spelled out before the line is laid."""

from typing import Any

from wayside.line.format.description import Description
from wayside.line.format.track import TrackForm, Turnout
from wayside.line.track.single_track import Siding, lay_apb
from wayside.line.track.single_track_ctc import lay_ctc
from wayside.line.track.survey import overlay
from wayside.parsing.problems import Problems


def spell_out(description: Description, sidings: list[Siding], problems: Problems) -> Description:
    if description.single_track:
        lay = {"apb": lay_apb, "ctc": lay_ctc}[description.single_track.signalling]
        description = _beneath(description, lay(description, sidings))
    for section in ("locations", "tracks"):
        if not getattr(description, section):
            problems.add((section,), f"a line needs {section!r}, or a 'single_track' from which they follow")
    problems.raise_if_any()
    return _crossovers(description)


def _beneath(description: Description, laid: dict[str, dict[str, Any]]) -> Description:
    """What the user writes under one of the same names refines what was laid."""
    generated = type(description).model_validate({"format": description.format, "name": description.name} | laid)
    merged = {}
    for section in laid:
        theirs, own = getattr(generated, section), getattr(description, section)
        merged[section] = theirs | {
            name: overlay(theirs[name], each) if name in theirs else each for name, each in own.items()
        }
    return description.model_copy(update=merged)


def _crossovers(description: Description) -> Description:
    """A switch that `joins` another track is a crossover: two turnouts, and a short track between them."""
    tracks, switches = dict(description.tracks), dict(description.switches)
    for name, switch in description.switches.items():
        if switch.joins:
            beside = description.tracks.get(switch.track)
            extent = {"from": switch.at, "to": switch.joins, "branch": beside and beside.branch}
            tracks[name] = TrackForm.model_validate(extent)
            other = Turnout(track=switch.to, at=switch.joins, to=name)
            switches[name] = switch.model_copy(update={"to": name, "other_end": other})
    return description.model_copy(update={"tracks": tracks, "switches": switches})
