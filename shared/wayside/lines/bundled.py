"""Finding the files that come with Wayside."""

from pathlib import Path

FOLDER = Path(__file__).parent


def bundled_lines() -> dict[str, Path]:
    return {path.parent.name: path for path in sorted(FOLDER.glob("*/line.yaml"))}


def bundled_drills() -> dict[str, Path]:
    """Each is named `line/drill`."""
    return {f"{path.parents[1].name}/{path.stem}": path for path in sorted(FOLDER.glob("*/drills/*.yaml"))}


def bundled_practices() -> dict[str, Path]:
    return {path.stem: path for path in sorted(FOLDER.glob("practice/*.yaml"))}


def starters() -> dict[str, tuple[Path, Path]]:
    """For each style, a short line and a drill, in which `NAME` stands for the line's name."""
    lines = sorted(FOLDER.glob("starters/*.line.yaml"))
    return {(style := path.name.partition(".")[0]): (path, path.with_name(f"{style}.drill.yaml")) for path in lines}
