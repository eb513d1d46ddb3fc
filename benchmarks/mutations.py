"""Plants one fault at a time in documents' text, and reports detection by kind.

    python -m benchmarks.mutations [--sample N] [--seed N] [--misses]

It uses the project's examples, and the corpus where YAKKAN_REFERENCE names it. A fault counts as detected
only if it raises an error or a warning that the untouched document does not. Exits 1 on a required miss.
"""

import argparse
import csv
import os
import random
import sys
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from benchmarks.faults import Fault, Row, faults
from extract.interpret import interpret
from extract.readers.document import Document
from extract.readers.text import read_text
from extract.reading import Reading
from extract.structure.outline import outline
from tariffs.model import CHARGES, SIDES
from verify.checks import run_checks
from verify.result import FINDINGS

EXAMPLES = Path(__file__).parent.parent / "examples" / "sources"


@dataclass(frozen=True)
class Trial:
    document: str
    fault: Fault
    context: str
    checks: frozenset[str]  # those with a new finding

    @property
    def is_where_expected(self) -> bool:
        return bool(self.checks & set(self.fault.checks))


def example_documents() -> Iterator[tuple[Path, list[Row]]]:
    """The examples have no table of expected rates, so theirs is the untouched document's."""
    for path in sorted(EXAMPLES.glob("*.md")):
        if "faulty" not in path.stem:
            yield path, _rows(_read(path.read_text("utf-8")))


def corpus_documents(corpus: Path) -> Iterator[tuple[Path, list[Row]]]:
    for path in sorted([*corpus.glob("text/*.txt"), *corpus.glob("layouts/*.txt")]):
        expected = (corpus / "expected" / f"{path.stem}.csv").read_text("utf-8")
        yield path, list(csv.DictReader(expected.splitlines()))


def trials(path: Path, rows: list[Row], sample: int, seed: int) -> Iterator[Trial]:
    """Up to `sample` faults of each kind."""
    text = path.read_text("utf-8")
    known, by_kind = _findings(text), defaultdict(list)
    for fault in faults(text, rows):
        by_kind[fault.kind].append(fault)
    for kind, same in by_kind.items():
        for fault in random.Random(f"{seed} {path.name} {kind}").sample(same, min(sample, len(same))):
            new = frozenset(check for key, check in _findings(fault.plant(text)).items() if key not in known)
            before, after = text[max(0, fault.start - 20) : fault.start], text[fault.end : fault.end + 20]
            context = f"{before}[{text[fault.start : fault.end]} -> {fault.replacement}]{after}"
            yield Trial(path.name, fault, " ".join(context.split()), new)


def _read(text: str) -> Reading:
    clauses = outline(Document.of(read_text(text), "tariff.txt"))
    return Reading("tariff.txt", interpret(clauses, Path("tariff.txt")), None, clauses)


def _findings(text: str) -> dict[str | None, str]:
    return {result.id: result.check for result in run_checks(_read(text)) if result.status in FINDINGS}


def _rows(reading: Reading) -> list[Row]:
    return [
        {"plan": schedule.path, "months": "", "up_to": str(band.up_to or "")}
        | {f"{charge}_{side}": str(band.price(charge, side) or "") for charge in CHARGES for side in SIDES}
        for schedule in reading.tariff.schedules()
        for band in schedule.season.bands
    ]


def table(done: list[Trial]) -> str:
    kinds = defaultdict(list)
    for trial in done:
        kinds[not trial.fault.required, trial.fault.kind].append(trial)
    lines = ["| Fault | Required | Planted | Detected | By the expected check |", "|---|---|---|---|---|"]
    for (is_optional, kind), same in sorted(kinds.items()):
        detected, expected = sum(bool(t.checks) for t in same), sum(t.is_where_expected for t in same)
        lines.append(f"| {kind} | {'no' if is_optional else 'yes'} | {len(same)} | {detected} | {expected} |")
    return "\n".join(lines)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--sample", type=int, default=10, help="faults of each kind in each document")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--misses", action="store_true", help="also list the misses that are not required")
    options = parser.parse_args()
    documents = list(example_documents())
    if reference := os.environ.get("YAKKAN_REFERENCE"):
        documents += corpus_documents(Path(reference) / "corpus")
    done = [trial for path, rows in documents for trial in trials(path, rows, options.sample, options.seed)]
    print(f"{len(done)} faults in {len(documents)} documents\n\n{table(done)}\n")
    for trial in done:
        if not trial.is_where_expected and (trial.fault.required or options.misses):
            verdict = f"found only by {', '.join(sorted(trial.checks))}" if trial.checks else "missed"
            print(f"{trial.fault.kind}, {verdict}: {trial.document}: {trial.context}")
    return int(any(trial.fault.required and not trial.checks for trial in done))


if __name__ == "__main__":
    sys.exit(main())
