"""Signals that are in the wrong, and how long each may stay so."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import NamedTuple

from wayside.monitor.allowance import Allowance
from wayside.monitor.findings import Breach, Finding, record
from wayside.parsing.units import NEVER


class Charge(NamedTuple):
    rule: str
    signal: str


@dataclass(slots=True)
class _Suspicion:
    began: int
    """From when the signal has been in the wrong without a break."""

    since: int | None
    """From when its allowance runs. With None it has none."""

    due: int
    finding: Finding | None = None
    stays_newer: bool = False


class Suspicions:
    def __init__(
        self,
        findings: list[Finding],
        allowance: Allowance,
        describe: Callable[[Charge], Breach],
        circuits: Callable[[Charge], Collection[str]],
        first_release_ms: int,
    ) -> None:
        """`circuits` gives the track that the signal must answer to. Release 0.1 always allowed `first_release_ms`."""
        self.deadline = NEVER
        self.open: dict[tuple[str, str], _Suspicion] = {}
        self._findings, self._allowance, self._describe, self._circuits = findings, allowance, describe, circuits
        self._first_release_ms = first_release_ms
        self._least_ms = allowance.least_ms()

    def suspect(self, now: int, charge: Charge, since: int | None) -> None:
        """A state with no allowance must still outlast its millisecond: changes that come together are told in turn."""
        due = now + 1 if since is None else max(since + self._least_ms, now + 1)
        if (suspicion := self.open.get(charge)) is None:
            self.open[charge] = _Suspicion(now, since, due)
        elif suspicion.finding is None and since is None and suspicion.since is not None:
            suspicion.since, suspicion.due = None, due
        else:
            return
        self.deadline = min(self.deadline, due)

    def drop(self, charge: tuple[str, str]) -> int | None:
        """The signal is in the right again. Returns when its allowance began."""
        suspicion = self.open.pop(charge)
        if suspicion.due == self.deadline:
            self._set_deadline()
        return suspicion.since

    def convicted(self, charge: tuple[str, str]) -> bool:
        return charge in self.open and self.open[charge].finding is not None

    def advance(self, now: int) -> None:
        for key, suspicion in list(self.open.items()):
            while suspicion.due <= now:
                self._decide(Charge(*key), suspicion)
        self._set_deadline()

    def _decide(self, charge: Charge, suspicion: _Suspicion) -> None:
        now, since = suspicion.due, suspicion.since
        if suspicion.finding is None:
            allowed_ms = (
                0 if since is None else self._allowance.reaction_ms(charge.signal, self._circuits(charge), since)
            )
            if since is not None and since + allowed_ms > now:
                suspicion.due = since + allowed_ms
                return
            breach = self._describe(charge)
            suspicion.finding = record(self._findings, now, breach._replace(newer=True))
            suspicion.stays_newer = breach.newer
        plain_at = suspicion.began + self._first_release_ms
        suspicion.due = plain_at if now < plain_at else NEVER
        suspicion.finding["newer"] = suspicion.stays_newer or now < plain_at

    def _set_deadline(self) -> None:
        self.deadline = min([suspicion.due for suspicion in self.open.values()], default=NEVER)
