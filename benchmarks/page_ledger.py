"""What the page ledger costs on clean PDFs: reading and checking them with it, and with it switched off.

    python -m benchmarks.page_ledger PDF...

Times are of the processor, in one process and without its start, and are the best of several rounds.
"""

import argparse
import time
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from unittest.mock import patch

from extract.readers.pdf import reader
from extract.readers.pdf.drawing import add_drawing
from extract.readers.pdf.fonts import trust
from extract.readers.pdf.fonts.digits import DigitCheck
from extract.readers.pdf.sight import Sight
from extract.readers.pdf.sight.camera import Camera
from extract.readers.pdf.sight.scene import Scene
from extract.sources import load
from verify.checks import run_checks

TARGET = 0.1


def _only_rules(scene: Scene, *_: object, **__: object) -> Sight:
    add_drawing(scene.objects, scene.layer.sheet)
    return Sight([])


@contextmanager
def switched_off() -> Iterator[None]:
    with (
        patch.object(reader, "look_at", _only_rules),
        patch.object(trust, "may_be_misnamed", lambda _: False),
        patch.object(DigitCheck, "finds_a_lie", lambda *_: False),
    ):
        yield


def seconds(path: Path, *, has_ledger: bool) -> float:
    with nullcontext() if has_ledger else switched_off():
        start = time.process_time()
        run_checks(load(str(path)))
        return time.process_time() - start


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--runs", type=int, default=5)
    options, totals = parser.parse_args(), [0.0, 0.0]
    print("| File | With | Without | Added | Parts of pages drawn |\n|---|---|---|---|---|")
    for path in options.files:
        with patch.object(Camera, "shoot", autospec=True, side_effect=Camera.shoot) as shoot:
            seconds(path, has_ledger=True)
        rounds = [[seconds(path, has_ledger=on) for on in (True, False)] for _ in range(options.runs)]
        on, off = map(min, zip(*rounds, strict=True))
        totals = [totals[0] + on, totals[1] + off]
        print(f"| {path.name} | {on:.3f} s | {off:.3f} s | {on / off - 1:.0%} | {shoot.call_count} |")
    added = totals[0] / totals[1] - 1
    print(f"| Together | {totals[0]:.3f} s | {totals[1]:.3f} s | {added:.0%} | |")
    return int(added > TARGET)


if __name__ == "__main__":
    raise SystemExit(main())
