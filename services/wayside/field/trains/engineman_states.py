"""The engineman's states and transitions. docs/trains.md explains them, and a test holds it to these tables.

He is six small machines. Every event goes to all six, and one that a state's row leaves out changes nothing there.
"""

from enum import StrEnum, auto

from wayside.field.transitions import transitions
from wayside.line.aspects import Pace


class CabEvent(StrEnum):
    ENTERS_OBSTRUCTED = auto()
    """He comes on to the line, into a block with a broken rail or a shunt."""

    SIGHTS_PROCEED = auto()
    """The next signal is in sight, and better than Restricting."""

    PASSES_PROCEED = auto()
    """He passes a signal that lets him pass the next too."""

    PASSES_APPROACH = auto()
    """He passes a signal better than Restricting, which tells him to be ready to stop at the next."""

    PASSES_RESTRICTING = auto()
    """He passes Restricting, or a red signal that he has stopped at and may pass."""

    OVERRUNS = auto()
    """He passes a red signal that he may not."""

    STANDS_AT_RED = auto()
    STANDS_ELSEWHERE = auto()
    RESUMES = auto()
    """After an overrun he has stood for long enough, and has any authority that the signal called for."""

    IS_AUTHORISED = auto()
    TRAIN_STOP_ACTS = auto()
    """The engine passes an open inductor, and the acknowledging lever is not down."""

    WAKES = auto()
    """The train stop has brought the train to a stand."""

    RESETS = auto()
    """The train has stood for long enough for him to reset the train stop."""

    REVERSES = auto()
    """The train is to go the other way, or its front has been lengthened by coupling."""

    BACKS_PAST_SIGNAL = auto()
    """He passes a signal for the other direction, against the current of traffic or with no signal of his own."""


class Vigilance(StrEnum):
    ATTENTIVE = auto()
    INATTENTIVE = auto()
    PENALTY = auto()
    """The train stop has caught him, and he will come to himself when the train is at a stand."""


class Brake(StrEnum):
    """What the train stop is doing with the air brake."""

    RELEASED = auto()
    APPLIED = auto()


class Stopping(StrEnum):
    """Where he is in making the stop that a red signal calls for."""

    NO_STOP_MADE = auto()
    STOP_MADE = auto()
    OVERRUNNING = auto()
    STOPPED_BEYOND = auto()


class Authority(StrEnum):
    """To pass one signal at Stop."""

    NOT_GIVEN = auto()
    GIVEN = auto()


class Leave(StrEnum):
    """What right he has to the track ahead."""

    SIGNALLED = auto()
    REVERSED = auto()
    """He may move only where his own train, or the signal behind which he stands, keeps others out."""

    PERMITTED = auto()
    """He has been told that he may go on, until he has passed the back of a signal."""


VIGILANCE = transitions(
    CabEvent,
    {
        Vigilance.INATTENTIVE: {CabEvent.TRAIN_STOP_ACTS: Vigilance.PENALTY},
        Vigilance.PENALTY: {CabEvent.WAKES: Vigilance.ATTENTIVE},
        Vigilance.ATTENTIVE: {},
    },
)

BRAKE = transitions(
    CabEvent,
    {
        Brake.RELEASED: {CabEvent.TRAIN_STOP_ACTS: Brake.APPLIED},
        Brake.APPLIED: {CabEvent.RESETS: Brake.RELEASED},
    },
)

PACE = transitions(
    CabEvent,
    {
        Pace.FULL: {
            CabEvent.PASSES_APPROACH: Pace.MEDIUM,
            CabEvent.PASSES_RESTRICTING: Pace.RESTRICTED,
            CabEvent.OVERRUNS: Pace.RESTRICTED,
            CabEvent.ENTERS_OBSTRUCTED: Pace.RESTRICTED,
            CabEvent.WAKES: Pace.RESTRICTED,
            CabEvent.REVERSES: Pace.RESTRICTED,
        },
        Pace.MEDIUM: {
            CabEvent.SIGHTS_PROCEED: Pace.FULL,
            CabEvent.PASSES_PROCEED: Pace.FULL,
            CabEvent.PASSES_RESTRICTING: Pace.RESTRICTED,
            CabEvent.OVERRUNS: Pace.RESTRICTED,
            CabEvent.REVERSES: Pace.RESTRICTED,
        },
        # Sighting a proceed signal is not enough here: it says nothing of the track between him and it.
        Pace.RESTRICTED: {
            CabEvent.PASSES_PROCEED: Pace.FULL,
            CabEvent.PASSES_APPROACH: Pace.MEDIUM,
        },
    },
)

_PASSES = (CabEvent.PASSES_PROCEED, CabEvent.PASSES_APPROACH, CabEvent.PASSES_RESTRICTING)

STOPPING = transitions(
    CabEvent,
    {
        Stopping.NO_STOP_MADE: {
            CabEvent.STANDS_AT_RED: Stopping.STOP_MADE,
            CabEvent.OVERRUNS: Stopping.OVERRUNNING,
            # He does not know what he has passed, so he takes it that he has overrun a signal.
            CabEvent.WAKES: Stopping.OVERRUNNING,
        },
        Stopping.STOP_MADE: {
            **dict.fromkeys((*_PASSES, CabEvent.REVERSES), Stopping.NO_STOP_MADE),
            CabEvent.OVERRUNS: Stopping.OVERRUNNING,
        },
        # He may slide past a second signal before he can stop. It is then the one that governs.
        Stopping.OVERRUNNING: {
            **dict.fromkeys((*_PASSES, CabEvent.REVERSES), Stopping.NO_STOP_MADE),
            CabEvent.STANDS_AT_RED: Stopping.STOPPED_BEYOND,
            CabEvent.STANDS_ELSEWHERE: Stopping.STOPPED_BEYOND,
        },
        Stopping.STOPPED_BEYOND: dict.fromkeys((CabEvent.RESUMES, CabEvent.REVERSES), Stopping.NO_STOP_MADE),
    },
)

AUTHORITY = transitions(
    CabEvent,
    {
        Authority.NOT_GIVEN: {CabEvent.IS_AUTHORISED: Authority.GIVEN},
        # An overrun does not use it up, since he will need it to go on from beyond that signal.
        Authority.GIVEN: dict.fromkeys(
            (*_PASSES, CabEvent.RESUMES, CabEvent.REVERSES, CabEvent.BACKS_PAST_SIGNAL), Authority.NOT_GIVEN
        ),
    },
)

LEAVE = transitions(
    CabEvent,
    {
        Leave.SIGNALLED: dict.fromkeys((CabEvent.REVERSES, CabEvent.BACKS_PAST_SIGNAL), Leave.REVERSED),
        Leave.REVERSED: {**dict.fromkeys(_PASSES, Leave.SIGNALLED), CabEvent.IS_AUTHORISED: Leave.PERMITTED},
        Leave.PERMITTED: {
            **dict.fromkeys(_PASSES, Leave.SIGNALLED),
            **dict.fromkeys((CabEvent.REVERSES, CabEvent.BACKS_PAST_SIGNAL), Leave.REVERSED),
        },
    },
)
