"""A meter's readings along a track circuit, as a table."""

from typing import Any

from wayside.cli.output import print_table


def print_meter(address: str, report: dict[str, Any]) -> None:
    relay = f"the relay gets {report['relay_amps']:.3f} A and picks up at {report['pickup_amps']:g} A"
    print(f"{address}: {report['length_ft']:,.0f} ft, fed with {report['feed']}; {relay}")
    print_table(
        (
            (f"{at_ft:,.0f} ft", *(f"{each:.3f}" for each in rest))
            for at_ft, *rest in map(dict.values, report["points"])
        ),
        ("from relay", "volts", "amps", "volts between pulses", "amps between pulses"),
    )
