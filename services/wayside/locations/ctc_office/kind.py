"""The CTC office as a kind of location."""

from wayside.line.format.traits import Traits
from wayside.line.plan import House, Plan
from wayside.location.kind import LocationKind, register
from wayside.location.location import Location


def _run(house: House, plan: Plan) -> Location:
    # Every command that reads a line imports this module, and most have no use for the office and its dispatcher.
    from wayside.locations.ctc_office.office import Office

    return Office(house, plan)


register(LocationKind(name="ctc-office", traits=Traits(vital=False, dispatches=True), run=_run))
