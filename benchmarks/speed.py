"""Each speed target beside its baseline, in one run. Linux only; use a quiet machine.

The baseline is what a user would write instead: pdfplumber's text and tables from every page, uninterpreted.
Times are the best of several whole processes. The documents are the reference corpus where YAKKAN_REFERENCE
names it, and otherwise the examples, with one of them padded to the length of real general terms.

Usage: python benchmarks/speed.py [--runs N] [--files N] [--only NAME ...]
"""

import argparse
import compileall
import itertools
import os
import platform
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import pypdfium2 as pdfium

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples" / "documents"
YAKKAN = (sys.executable, "-m", "yakkan", "--lang", "en")
LONG_PAGES = 73
MOST_MEGABYTES = 500
BASELINE = """
import sys, pdfplumber
for path in sys.argv[1:]:
    with pdfplumber.open(path) as pdf:
        for page in pdf.pages:
            page.extract_text(), page.extract_tables()
            page.close()
"""


@dataclass(frozen=True)
class Timing:
    seconds: float
    cpu_seconds: float
    megabytes: float  # the peak of the largest process
    out: bytes
    err: bytes


@dataclass(frozen=True)
class Row:
    work: str
    measured: str
    target: str
    is_met: bool


@dataclass(frozen=True)
class Bench:
    scratch: Path
    short: list[Path]
    long: Path
    runs: int
    files: int

    def best(self, *commands: Sequence[object], one_core: bool = False) -> list[Timing]:
        """The commands take turns, so that a busy spell slows them alike."""
        rounds = [[timed(command, one_core=one_core) for command in commands] for _ in range(self.runs)]
        return [min(timings, key=lambda each: each.seconds) for timings in zip(*rounds, strict=True)]

    def folder(self, name: str) -> Path:
        """Copies of the short documents, no two with the same bytes."""
        folder = self.scratch / name
        folder.mkdir()
        for number, source in zip(range(self.files), itertools.cycle(self.short)):
            (folder / f"{number:03}.pdf").write_bytes(source.read_bytes() + b"\n%%%d\n" % number)
        return folder


def timed(command: Sequence[object], *, one_core: bool = False, **env: str) -> Timing:
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        start = time.perf_counter()
        process = subprocess.Popen(
            list(map(str, command)),
            stdout=out,
            stderr=err,
            env=os.environ | env,
            preexec_fn=(lambda: os.sched_setaffinity(0, [min(os.sched_getaffinity(0))]))
            if one_core
            else None,
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds, process.returncode = time.perf_counter() - start, os.waitstatus_to_exitcode(status)
        out.seek(0)
        err.seek(0)
        timing = Timing(
            seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, out.read(), err.read()
        )
    if process.returncode not in (0, 1) or b"Traceback" in timing.err:
        sys.exit(f"{command} failed:\n{timing.err.decode()}")
    return timing


def lengthened(source: Path, pages: int, target: Path) -> Path:
    """The document with its pages of plain clauses repeated, and its cover and its prices once."""
    old, new = pdfium.PdfDocument(source), pdfium.PdfDocument.new()
    texts = [page.get_textpage().get_text_range() for page in old]
    plain = [index for index, text in enumerate(texts) if index and not re.search("円|別表|附則", text)] or [
        0
    ]
    padding = list(itertools.islice(itertools.cycle(plain), pages - len(old)))
    for run in (range(plain[-1] + 1), padding, range(plain[-1] + 1, len(old))):
        if run:
            new.import_pages(old, list(run))
    new.save(target)
    return target


def faster(bench: Bench, work: str, files: list[Path], times: float) -> Row:
    commands = (*YAKKAN, "verify", *files), (sys.executable, "-c", BASELINE, *files)
    ours, baseline = bench.best(*commands, one_core=True)
    ratio = baseline.seconds / ours.seconds
    measured = f"{ours.seconds:.2f} s against {baseline.seconds:.2f} s: {ratio:.1f} times as fast"
    return Row(
        f"{work}, one core",
        f"{measured}; {ours.megabytes:.0f} MB",
        f"{times} times as fast, under {MOST_MEGABYTES} MB",
        ratio >= times and ours.megabytes < MOST_MEGABYTES,
    )


def long_document(bench: Bench) -> Iterator[Row]:
    yield faster(bench, f"`verify`, {len(pdfium.PdfDocument(bench.long))} pages", [bench.long], 4)


def short_documents(bench: Bench) -> Iterator[Row]:
    yield faster(bench, f"`verify`, {len(bench.short)} short PDFs", bench.short, 2)


def batch(bench: Bench) -> Iterator[Row]:
    command, cores = (
        (*YAKKAN, "verify", bench.folder("batch"), "--format", "json"),
        len(os.sched_getaffinity(0)),
    )
    together, serial = timed(command), timed(command, one_core=True)
    busy, is_equal = together.cpu_seconds / together.seconds, together.out == serial.out
    yield Row(
        f"`verify`, {bench.files} PDFs",
        f"{together.seconds:.1f} s against {serial.seconds:.1f} s on one core; "
        f"{busy:.1f} of {cores} cores busy; {together.megabytes:.0f} MB; "
        f"results {'equal' if is_equal else 'DIFFER'}",
        "Every core; equal results",
        is_equal and busy > 0.75 * min(cores, bench.files),
    )


def ten_times_longer(bench: Bench) -> Iterator[Row]:
    pages = 10 * len(pdfium.PdfDocument(bench.long))
    longer = lengthened(bench.long, pages, bench.scratch / "longer.pdf")
    once, tenfold = bench.best((*YAKKAN, "verify", bench.long), (*YAKKAN, "verify", longer), one_core=True)
    ratio = tenfold.seconds / once.seconds
    yield Row(
        f"`verify`, {pages} pages",
        f"{tenfold.seconds:.2f} s against {once.seconds:.2f} s: {ratio:.1f} times; "
        f"{tenfold.megabytes:.0f} MB",
        f"At most 10 times, under {MOST_MEGABYTES} MB",
        ratio <= 10 and tenfold.megabytes < MOST_MEGABYTES,
    )


def one_bill(bench: Bench) -> Iterator[Row]:
    timed((*YAKKAN, "extract", EXAMPLES / "tsukimino-general-2024.pdf", "-o", bench.scratch))
    flags = ("--usage=30", "--period-end=2024-12-10", "--lng=92560", "--lpg=92270")
    command = (*YAKKAN, "bill", bench.scratch / "tsukimino-general-2024.yaml", *flags)
    # `import pydantic` alone loads almost nothing until a name is used, so both readings are given.
    starts = ("import pydantic, typer", "from pydantic import BaseModel; import typer")
    ours, *baselines = bench.best(command, *((sys.executable, "-c", code) for code in starts))
    for code, baseline in zip(starts, baselines, strict=True):
        ratio = ours.seconds / baseline.seconds
        measured = f"{ours.seconds:.3f} s against {baseline.seconds:.3f} s: {ratio:.1f} times"
        yield Row(f"`bill` on data, against `{code}`", measured, "At most 2 times", ratio <= 2)


BENCHMARKS: dict[str, Callable[[Bench], Iterator[Row]]] = {
    "long": long_document,
    "short": short_documents,
    "batch": batch,
    "longer": ten_times_longer,
    "bill": one_bill,
}


def documents(scratch: Path) -> tuple[list[Path], Path]:
    if reference := os.environ.get("YAKKAN_REFERENCE"):
        corpus = Path(reference) / "corpus"
        return sorted((corpus / "pdf").glob("*.pdf")), next((corpus / "long").glob("*.pdf"))
    long = lengthened(EXAMPLES / "tsukimino-general-2024.pdf", LONG_PAGES, scratch / "long.pdf")
    return sorted(EXAMPLES.glob("*.pdf")), long


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--runs", type=int, default=5, help="of each short command")
    parser.add_argument("--files", type=int, default=200, help="in a batch")
    parser.add_argument("--only", nargs="+", choices=BENCHMARKS, default=list(BENCHMARKS))
    options, missed = parser.parse_args(), 0
    # As an installer does, and has for the baseline. PYTHONDONTWRITEBYTECODE would keep a checkout from it.
    for package in ("tariffs", "extract", "verify", "reports", "yakkan"):
        compileall.compile_dir(ROOT / package, quiet=1)
    print(f"Python {platform.python_version()}, {platform.machine()}, {len(os.sched_getaffinity(0))} cores\n")
    print("| Work | Measured | Target | Met |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), *documents(Path(folder)), options.runs, options.files)
        for row in (row for name in options.only for row in BENCHMARKS[name](bench)):
            print(
                f"| {row.work} | {row.measured} | {row.target} | {'yes' if row.is_met else 'NO'} |",
                flush=True,
            )
            missed += not row.is_met
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main())
