"""How large a line may be. What expands is counted before it is expanded, so that a refusal is quick."""

from wayside.line.format.description import Description
from wayside.line.format.equipment import Typical
from wayside.parsing.problems import Problems

MAX_LOCATIONS = 2500
MAX_TRACKS = 500
MAX_JOINTS = 10_000
MAX_SWITCHES = 2000
MAX_SPEED_LIMITS = 1000
MAX_BRANCHES = 100
MAX_DIAMONDS = 500
MAX_GRADES = 2000
MAX_SCHEDULES = 5000
MAX_DAILY_TRAINS = 100_000
MAX_REPEATED = 20_000
MAX_FITTED = 500_000
MAX_FILLED_CHARACTERS = 100_000


def parts_of(typical: Typical) -> int:
    return len([*typical.relays, *typical.wires, *typical.supplies, *typical.levers, *typical.buttons])


def check_counts(description: Description, problems: Problems) -> None:
    """Raises BadInputError if there is too much of anything."""
    locations, typicals = description.locations.values(), description.typicals
    joints = [*description.signals, *description.cuts, *(name for each in locations for name in each.signals)]
    repeated = sum(
        max(map(len, words.values()), default=0) * max(parts_of(typicals[name]), 1)
        for each in locations
        for name, words in each.repeat.items()
        if name in typicals
    )
    standing = sum(len(description.tracks) if "<track>" in name else 1 for name in joints)
    for section, what, count, most in (
        ("locations", "locations", len(locations), MAX_LOCATIONS),
        ("tracks", "tracks", len(description.tracks), MAX_TRACKS),
        ("signals", "signals and cuts", standing, MAX_JOINTS),
        ("switches", "switches and derails", len(description.switches) + len(description.derails), MAX_SWITCHES),
        ("speed_limits", "speed limits", len(description.speed_limits), MAX_SPEED_LIMITS),
        ("branches", "branches", len(description.branches), MAX_BRANCHES),
        ("diamonds", "diamonds", len(description.diamonds), MAX_DIAMONDS),
        ("grades", "grades", len(description.grades), MAX_GRADES),
        ("curves", "curves", len(description.curves), MAX_GRADES),
        ("timetable", "timetable entries", len(description.timetable), MAX_SCHEDULES),
        ("timetable", "trains a day", sum(each.daily for each in description.timetable), MAX_DAILY_TRAINS),
        ("locations", "parts fitted by `repeat`", repeated, MAX_REPEATED),
    ):
        if count > most:
            trail = (section,) if getattr(description, section) else ()
            raise problems.refuse(trail, f"this makes {count:,} {what}; a line may have {most:,} at most")
