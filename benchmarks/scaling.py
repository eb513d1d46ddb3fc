"""No text takes quadratic time: each awkward piece is repeated on one long line, or as many short ones.

    python benchmarks/scaling.py

Exits 1 if four times the input takes more than `MOST_GROWTH` times as long to read and check.
"""

import gc
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

from extract.sources import load
from tariffs.errors import YakkanError
from verify.checks import run_checks

MOST_GROWTH = 8  # linear is 4, quadratic 16
NOISE = 0.05  # seconds
CHARACTERS = 24000  # past the distance that any rule looks back, within which time does grow faster

FRAME = "ガス料金表(税込)\n基本料金 700円\n単位料金 200円\n1. 原料費調整と割引\n"
PIECES = (
    "1", "1,", "1.", " ", "(", ")", "円", "1円", "1円(", "100円 ", "。", "|", "\t", "\\", "A", "a ", "ア",
    "あ", "一", "漢", "月", "1月、", "冬期1月~2月", "1㎥まで", "料金表A", "基本料金1円、", "税込", "約款",
    "第1条", "(1)及び", "原料価格変動額0.081円", "平均原料価格LNG×0.95+", "割引1%", "円未満切り捨て",
    "支払期限日10日以内", "令和元年1月1日", "<table><tr><td>",
    "\n1. あ", "\n基本料金 1円", "\n|1円|2円|", "\n料金表A 1㎥まで", "\n【あ】",
)  # fmt: skip


def seconds(path: Path, text: str) -> float:
    path.write_text(FRAME + text, "utf-8")
    start = time.process_time()
    with suppress(YakkanError):
        run_checks(load(str(path)))
    return time.process_time() - start


def main() -> int:
    gc.disable()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "tariff.txt")
        seconds(path, "")
        growth = {}
        for piece in PIECES:
            short, long = (
                seconds(path, piece * (size // len(piece))) for size in (CHARACTERS, 4 * CHARACTERS)
            )
            growth[piece] = long / max(short, NOISE)
            gc.collect()
    for piece in sorted(growth, key=growth.__getitem__)[-5:]:
        print(f"{growth[piece]:5.1f} times  {piece!r}")
    return int(max(growth.values()) > MOST_GROWTH)


if __name__ == "__main__":
    sys.exit(main())
