"""What a hotbox analyzer and its office agree on: the steps of an alarm in the code, and the lamps that show them."""

from wayside.line.interlocking.machine import known

CAR_STEPS = [f"car-{1 << bit}" for bit in range(8)]
ALARM_STEPS = [*CAR_STEPS, "south", "temperature", "differential", "waiting", "overflow", "odd"]
"""`odd` changes with each alarm that is shown, so that a cancel which is sent twice takes away only one."""


def readout_lamps(location: str, readout: str) -> dict[str, tuple[str, str]]:
    """The colour and the circuit of each lamp at the office."""
    steps = {name: known(location, name) for name in (*ALARM_STEPS, "lost")}
    lamps = {f"{location}.lost": ("red", steps["lost"])}
    lamps |= {f"{readout}.waiting": ("white", steps["waiting"]), f"{readout}.storage-full": ("red", steps["overflow"])}
    for side, chosen in (("north", f"~{steps['south']}"), ("south", steps["south"])):
        hot, uneven = (f"{chosen} * {steps[alarm]}" for alarm in ("temperature", "differential"))
        lamps |= {f"{readout}.{side}-T": ("red", hot), f"{readout}.{side}-D": ("amber", uneven)}
        lamps[f"{readout}.{side}-N"] = ("green", f"~({hot} + {uneven} + {steps['lost']})")
    return lamps
