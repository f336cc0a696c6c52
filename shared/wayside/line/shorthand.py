"""Short ways of writing common track, spelled out before the line is laid."""

from wayside.line.description import Description, TrackForm, Turnout


def spell_out(description: Description) -> Description:
    """A switch that `joins` another track is a crossover: two turnouts, and a short track between them."""
    tracks, switches = dict(description.tracks), dict(description.switches)
    for name, switch in description.switches.items():
        if switch.joins:
            tracks[name] = TrackForm.model_validate({"from": switch.at, "to": switch.joins})
            other = Turnout(track=switch.to, at=switch.joins, to=name)
            switches[name] = switch.model_copy(update={"to": name, "other_end": other})
    return description.model_copy(update={"tracks": tracks, "switches": switches})
