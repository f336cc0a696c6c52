"""Take the measurements, print them as a table, and exit with 1 if a target is missed."""

import argparse
import sys

from bench import day, live, proofs, telegram

PARTS = {
    "day": day.one_day,
    "scale": day.ten_lines,
    "memory": day.ten_days,
    "telegram": telegram.latency,
    "live": live.real_time,
    "hour": live.an_hour_at_ten,
    "prove": proofs.proofs,
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="bench", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"some of {', '.join(PARTS)}; by default, all")
    names = parser.parse_args().parts or list(PARTS)
    if unknown := set(names) - set(PARTS):
        parser.error(f"unknown part {min(unknown)!r}; choose from {', '.join(PARTS)}")
    print("| What | Wayside | Baseline | Result | Target | |\n| --- | --- | --- | --- | --- | --- |", flush=True)
    missed = False
    for name in names:
        for figure in PARTS[name]():
            print(figure, flush=True)
            missed |= not figure.met
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
