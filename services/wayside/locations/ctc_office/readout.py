"""The hotbox readout on the CTC machine."""

from wayside.line.interlocking.detectors import CAR_STEPS
from wayside.location.location import Reading


class Readout:
    """It shows the last whole set of steps that came in, and keeps an alarm showing if the analyzer is then lost."""

    def __init__(self, name: str) -> None:
        self.address, self.button = f"readout/{name}", f"button/{name}.cancel"
        self._steps: dict[str, bool] = {}

    def take(self, steps: dict[str, bool]) -> None:
        if not steps["lost"]:
            self._steps = steps

    def cancel(self) -> list[bool]:
        """The controls that cancel the alarm now showing, and no other."""
        showing, odd = self.read()["car"] is not None, bool(self._steps.get("odd"))
        return [showing and not odd, showing and odd]

    def read(self) -> Reading:
        steps = self._steps
        alarm = next((each for each in ("temperature", "differential") if steps.get(each)), None)
        return {
            "car": sum(steps[name] << bit for bit, name in enumerate(CAR_STEPS)) if alarm else None,
            "side": ("south" if steps["south"] else "north") if alarm else None,
            "alarm": alarm or "normal",
            "waiting": bool(steps.get("waiting")),
            "overflow": bool(steps.get("overflow")),
        }
