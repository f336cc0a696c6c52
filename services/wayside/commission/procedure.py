"""Which tests a line is given, and in what order."""

from wayside.commission.apb import tripping_points, tumble_downs
from wayside.commission.blocks import Shunts, at_rest
from wayside.commission.dead_ends import dead_ends
from wayside.commission.hand_plants.locking import held_signals
from wayside.commission.hand_plants.search import Search
from wayside.commission.hand_plants.signals import dwarfs, remaining_shunts
from wayside.commission.inductors import inductors
from wayside.commission.locking import held_routes
from wayside.commission.rig import Rig
from wayside.commission.room import braking_room
from wayside.commission.routes import routes
from wayside.commission.sheet import Row, judge
from wayside.commission.wires import line_wires
from wayside.line.plan import Plan


def commission(plan: Plan) -> list[Row]:
    """Test a line from its track plan and what its signals show, and return the test sheet."""
    rig, search = Rig(plan), Search(plan)
    shunts = Shunts(rig)
    owed = len(shunts.owed)
    rows = [*at_rest(rig), *dead_ends(rig, (each for each in plan.track.signals.values() if each not in rig.homes))]
    rows += [*shunts.everywhere(), *line_wires(rig), *tumble_downs(rig), *tripping_points(rig)]
    rows += [*routes(rig, shunts), *held_routes(rig)]
    rows += [*remaining_shunts(search, shunts, rig.homes), *dwarfs(search), *held_signals(search), *shunts.left_over()]
    rows += [*inductors(rig), *braking_room(plan)]
    broken = sorted({*rig.broken_rules(), *search.broken_rules})
    idle = "" if len(shunts.owed) < owed else "no signal was cleared and then shunted, so it had nothing to judge"
    return [*rows, judge("monitor", "watched every test", "no violation", "no violation", broken, idle)]
