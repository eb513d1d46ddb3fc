"""The tariffs whose data ships with yakkan."""

from pathlib import Path

DATA = Path(__file__).with_name("data")


def bundled() -> dict[str, Path]:
    return {path.stem: path for path in sorted(DATA.glob("*.yaml"))}
