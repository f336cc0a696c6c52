"""How far a train may run before some other cue must have its turn."""

import math
from typing import NamedTuple

from wayside.proof.replay.cues import Cue
from wayside.proof.replay.tactics import Running
from wayside.proof.replay.workings import JointCrossing, TakingOff

_OVER_FT = 10.0
"""The least room beyond a joint in which a train can be got over it and stopped."""

_CRAWL_FT = 40.0


class Leeway(NamedTuple):
    goal_ft: float
    limit_ft: float
    hold_from_ft: float = math.inf


def leeway(crossing: JointCrossing, later: list[Cue], running: Running) -> Leeway:
    """For a train whose turn has come. It goes on to any joints that are its own next cues, or are in haste."""
    working, trip, goal_ft = crossing.working, crossing.trip, crossing.front_ft
    limit_ft, its_turn, has_more = trip.next_joint_ft, True, False
    for cue in later:
        deed = cue.deed
        if isinstance(deed, JointCrossing) and deed.trip is trip:
            if not its_turn and deed.front_ft > goal_ft:
                limit_ft, has_more = deed.front_ft, True
                break
            goal_ft = max(goal_ft, deed.front_ft)
        elif isinstance(deed, JointCrossing | TakingOff) and deed.working is working:
            running, has_more = "crawl" if isinstance(deed, JointCrossing) else running, True
            break
        elif isinstance(deed, JointCrossing | TakingOff) or (running != "free" and not cue.hasty):
            its_turn = False
    if running == "free" and its_turn and not has_more:
        return Leeway(goal_ft, math.inf)
    limit_ft = min(limit_ft, goal_ft + _CRAWL_FT) if running == "crawl" else limit_ft
    return Leeway(goal_ft, max(limit_ft, goal_ft + _OVER_FT), goal_ft + 1 if running == "soon" else math.inf)
