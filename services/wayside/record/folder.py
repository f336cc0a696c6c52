"""The folder in which the records of live runs are kept."""

import re
import time
from contextlib import suppress
from pathlib import Path

KEPT = 10
_OURS = re.compile(r"(\d{6,})-\d{8}-\d{6}-[\w-]*\.sqlite")


def next_record(folder: Path, line: str) -> Path:
    """A name for a new record. The oldest make room for it; a file that has been renamed is let be."""
    kept: list[tuple[int, Path]] = []
    with suppress(OSError):  # The writer will say so if the folder cannot be used.
        folder.mkdir(exist_ok=True)
        kept = sorted((int(match[1]), path) for path in folder.iterdir() if (match := _OURS.fullmatch(path.name)))
        for _, path in kept[: 1 - KEPT]:
            path.unlink()
            Path(f"{path}-journal").unlink(missing_ok=True)
    name = re.sub(r"\W+", "-", line, flags=re.ASCII)[:60]
    return folder / f"{kept[-1][0] + 1 if kept else 1:06}-{time.strftime('%Y%m%d-%H%M%S')}-{name}.sqlite"
