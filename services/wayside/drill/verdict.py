"""What came of a drill."""

from dataclasses import dataclass, field
from typing import Any, Literal


@dataclass
class Failure:
    where: str
    message: str
    why: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        return "\n".join([f"{self.where}: {self.message}", *(f"    {line}" for line in self.why)])


@dataclass
class Result:
    drill: str
    name: str
    runtime: str
    verdict: Literal["passed", "failed", "no-verdict"] = "passed"
    simulated_s: float = 0.0
    wall_s: float = 0.0
    failures: list[Failure] = field(default_factory=list)
    violations: list[dict[str, Any]] = field(default_factory=list)
    overruns: list[dict[str, Any]] = field(default_factory=list)
    deadlocks: list[dict[str, Any]] = field(default_factory=list)
    reason: str = ""
    """Why there is no verdict."""


def exit_status(results: list[Result]) -> int:
    verdicts = {result.verdict for result in results}
    return 1 if "failed" in verdicts else 3 if "no-verdict" in verdicts else 0
