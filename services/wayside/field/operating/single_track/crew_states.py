"""A crew's states and transitions. docs/trains.md explains them, and a test holds it to these tables."""

from enum import StrEnum, auto

from wayside.field.transitions import transitions


class Duty(StrEnum):
    """A step in working a train through the siding that it is at or coming to."""

    ARRIVING = auto()
    HEADING_IN = auto()
    DEPARTING = auto()
    FOULING = auto()
    READING_ORDERS = auto()
    AT_HEADBLOCK = auto()
    LINING_OUT = auto()
    HEADING_OUT = auto()
    RUN_ON = auto()
    STOP_SHORT = auto()


class CrewFinds(StrEnum):
    """What a crew finds at one of those steps."""

    NOTHING_TO_DO = auto()
    LINED = auto()
    NOT_LINED = auto()
    SWITCH_TO_OPEN = auto()
    SHORT_OF_CLEARANCE = auto()
    PAST_CLEARANCE = auto()
    HELD = auto()
    FREE = auto()


# Every round starts again from ARRIVING, and ends at RUN_ON or STOP_SHORT. A crew does not keep its place in this
# table, because between rounds a signal may fall, an order may come or somebody else may throw the switch.
DUTY = {
    Duty.ARRIVING: {
        CrewFinds.NOTHING_TO_DO: Duty.DEPARTING,
        CrewFinds.LINED: Duty.DEPARTING,
        CrewFinds.NOT_LINED: Duty.STOP_SHORT,
        CrewFinds.SWITCH_TO_OPEN: Duty.HEADING_IN,
    },
    Duty.HEADING_IN: {CrewFinds.NOT_LINED: Duty.STOP_SHORT},
    Duty.DEPARTING: {
        CrewFinds.NOTHING_TO_DO: Duty.RUN_ON,
        CrewFinds.LINED: Duty.RUN_ON,
        CrewFinds.NOT_LINED: Duty.STOP_SHORT,
        CrewFinds.SHORT_OF_CLEARANCE: Duty.READING_ORDERS,
        CrewFinds.PAST_CLEARANCE: Duty.FOULING,
    },
    # It is too late to stay clear of the switch. If the headblock is at Stop, the engineman stops for that himself.
    Duty.FOULING: {CrewFinds.HELD: Duty.RUN_ON, CrewFinds.FREE: Duty.RUN_ON},
    # Orders come before the headblock, so that no train gets permission past Stop while it has a meet to make.
    Duty.READING_ORDERS: {CrewFinds.HELD: Duty.STOP_SHORT, CrewFinds.FREE: Duty.AT_HEADBLOCK},
    # The headblock comes before the switch, since an open switch shunts the track and blocks the main.
    Duty.AT_HEADBLOCK: {CrewFinds.HELD: Duty.STOP_SHORT, CrewFinds.FREE: Duty.LINING_OUT},
    Duty.LINING_OUT: {
        CrewFinds.LINED: Duty.RUN_ON,
        CrewFinds.NOT_LINED: Duty.STOP_SHORT,
        CrewFinds.SWITCH_TO_OPEN: Duty.HEADING_OUT,
    },
    Duty.HEADING_OUT: {CrewFinds.NOT_LINED: Duty.STOP_SHORT},
}


class ConductorEvent(StrEnum):
    """The conductor is three small machines, which last from round to round. Every event goes to all three."""

    GETS_PERMISSION = auto()
    """To pass a headblock at Stop."""

    FINDS_TELEPHONE_OUT = auto()
    """He goes past a headblock at Stop without it."""

    ENGINE_IS_BY = auto()
    FLAGGING_ENDS = auto()
    """The train has passed a telephone that works, or a signal better than Restricting."""

    TRAIN_OVERRUNS = auto()
    NOTHING_COMING = auto()
    """After an overrun, the engineman is ready to go on and no train is running toward him."""


class HeadblockKey(StrEnum):
    NORMAL = auto()
    TURNED = auto()


class Flagman(StrEnum):
    ABOARD = auto()
    WALKING_AHEAD = auto()


class OverrunReport(StrEnum):
    NONE_DUE = auto()
    DUE = auto()


KEY = transitions(
    ConductorEvent,
    {
        HeadblockKey.NORMAL: {
            ConductorEvent.GETS_PERMISSION: HeadblockKey.TURNED,
            ConductorEvent.FINDS_TELEPHONE_OUT: HeadblockKey.TURNED,
        },
        HeadblockKey.TURNED: {ConductorEvent.ENGINE_IS_BY: HeadblockKey.NORMAL},
    },
)

FLAGMAN = transitions(
    ConductorEvent,
    {
        Flagman.ABOARD: {ConductorEvent.FINDS_TELEPHONE_OUT: Flagman.WALKING_AHEAD},
        Flagman.WALKING_AHEAD: {
            ConductorEvent.FLAGGING_ENDS: Flagman.ABOARD,
            ConductorEvent.GETS_PERMISSION: Flagman.ABOARD,
        },
    },
)

REPORT = transitions(
    ConductorEvent,
    {
        OverrunReport.NONE_DUE: {ConductorEvent.TRAIN_OVERRUNS: OverrunReport.DUE},
        OverrunReport.DUE: {ConductorEvent.NOTHING_COMING: OverrunReport.NONE_DUE},
    },
)
