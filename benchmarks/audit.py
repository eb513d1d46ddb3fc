"""`audit` beside `verify` of the same PDFs, and a second audit beside the first. Linux only.

The PDFs are copies of the reference corpus where YAKKAN_REFERENCE names it, and otherwise of the examples.
Memory is the peak of the largest process. Use a quiet machine, or read the CPU times.

Usage: python -m benchmarks.audit [--files N] [--runs N]
"""

import argparse
import compileall
import os
import shutil
import sys
import tempfile
from pathlib import Path

from benchmarks.speed import MOST_MEGABYTES, ROOT, YAKKAN, Bench, Row, Timing, documents, timed
from reports.pages import compile_templates


def measured(bench: Bench) -> tuple[Timing, Timing, Timing]:
    folder, report = bench.folder("documents"), bench.scratch / "report"
    verify = timed((*YAKKAN, "verify", folder))
    first = timed((*YAKKAN, "audit", folder, "-o", report))
    (folder / "000.pdf").write_bytes(bench.short[0].read_bytes() + b"\n%changed\n")
    second = timed((*YAKKAN, "audit", folder, "-o", report))
    for each in (folder, report):
        shutil.rmtree(each)
    return verify, first, second


def row(work: str, ours: Timing, baseline: Timing, most: float) -> Row:
    ratio = ours.seconds / baseline.seconds
    figures = (
        f"{ours.seconds:.1f} s against {baseline.seconds:.1f} s: {ratio:.2f} times "
        f"(CPU {ours.cpu_seconds:.1f} s against {baseline.cpu_seconds:.1f} s); {ours.megabytes:.0f} MB"
    )
    target = f"At most {most} times, under {MOST_MEGABYTES} MB"
    return Row(work, figures, target, ratio <= most and ours.megabytes < MOST_MEGABYTES)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--files", type=int, default=40)
    parser.add_argument("--runs", type=int, default=1, help="of which the best counts")
    options = parser.parse_args()
    for package in ("tariffs", "extract", "verify", "reports", "yakkan"):
        compileall.compile_dir(ROOT / package, quiet=1)
    sys.dont_write_bytecode = False
    compile_templates()  # as an installation's first audit leaves them
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), *documents(Path(folder)), options.runs, options.files)
        rounds = [measured(bench) for _ in range(options.runs)]
    verify, first, second = (min(each, key=lambda x: x.seconds) for each in zip(*rounds, strict=True))
    rows = [
        row(f"`audit` of {options.files} PDFs, against `verify`", first, verify, 2),
        row("`audit` again with one changed, against the first", second, first, 0.2),
    ]
    print(f"{len(os.sched_getaffinity(0))} cores\n\n| Work | Measured | Target | Met |\n|---|---|---|---|")
    for each in rows:
        print(f"| {each.work} | {each.measured} | {each.target} | {'yes' if each.is_met else 'NO'} |")
    return int(not all(each.is_met for each in rows))


if __name__ == "__main__":
    sys.exit(main())
