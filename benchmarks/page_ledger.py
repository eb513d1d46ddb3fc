"""What the page ledger adds to reading and checking clean PDFs.

    python -m benchmarks.page_ledger PDF...

Its steps are timed inside each run, since two runs differ by more than they take. The start of the process is
left out, so the share of a whole command is smaller.
"""

import argparse
import time
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import Any
from unittest.mock import patch

from extract.readers.pdf import reader, sight
from extract.readers.pdf.fonts import trust
from extract.readers.pdf.fonts.digits import DigitCheck
from extract.readers.pdf.fonts.second_reading import SecondReader
from extract.readers.pdf.sight.camera import Camera
from extract.sources import load
from verify.checks import run_checks

TARGET = 0.1

# With the sign by which each counts. Finding the rules of tables is no part of the ledger.
_STEPS: list[tuple[object, str, int]] = [
    (reader, "look_at", 1),
    (sight, "add_drawing", -1),
    (trust, "may_be_misnamed", 1),
    (SecondReader, "mend", 1),
    (DigitCheck, "finds_a_lie", 1),
]


def measured(path: Path) -> tuple[float, float, int]:
    """Seconds of the processor in all and in the ledger, and how often a part of a page was drawn."""
    spent: list[float] = []

    def timed(step: Callable[..., Any], sign: int) -> Callable[..., Any]:
        def run(*arguments: object, **options: object) -> Any:
            start, result = time.process_time(), step(*arguments, **options)
            spent.append(sign * (time.process_time() - start))
            return result

        return run

    with ExitStack() as stack:
        for owner, name, sign in _STEPS:
            stack.enter_context(patch.object(owner, name, timed(getattr(owner, name), sign)))
        shoot = stack.enter_context(patch.object(Camera, "shoot", autospec=True, side_effect=Camera.shoot))
        start = time.process_time()
        run_checks(load(str(path)))
        return time.process_time() - start, sum(spent), shoot.call_count


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--runs", type=int, default=3)
    options, worst = parser.parse_args(), 0.0
    print("| File | In all | Page ledger | Added | Times drawn |\n|---|---|---|---|---|")
    for path in options.files:
        whole, ledger, drawn = min(measured(path) for _ in range(options.runs))
        worst = max(worst, added := ledger / (whole - ledger))
        print(f"| {path.name} | {whole:.3f} s | {ledger:.3f} s | {added:.1%} | {drawn} |")
    return int(worst > TARGET)


if __name__ == "__main__":
    raise SystemExit(main())
