"""The trainman of a train that waits on a spur behind an electric lock, while an automatic dispatcher is on duty."""

from wayside.field.apparatus.points import Points
from wayside.field.trains.roadway import Roadway
from wayside.line.track.network import Switch
from wayside.wire.sheet import acceptance_wire


def attend_switch(roadway: Roadway, entry: str, switch: Switch, has_a_train: bool) -> None:
    """He opens it once he has permission and the lock is released, and closes it when his train is clear of it."""
    context = roadway.context
    points = context.apparatus[f"switch/{switch.name}"]
    assert isinstance(points, Points)
    spur = context.plan.track.tracks[context.plan.track.entries[entry].segment.track].segments
    near = {*spur, *(foul for each in spur for foul in each.crossing)}
    if any(roadway.on[each] for each in near) or any(each.stands_on(switch) for each in roadway.running.values()):
        return
    if has_a_train and acceptance_wire(entry) in context.arriving:
        if not points.locked:
            points.move("reverse")
    elif roadway.switches[switch.name] == "reverse" and (
        has_a_train or any(each.order.enter == entry for each in roadway.running.values())
    ):
        points.move("normal")
