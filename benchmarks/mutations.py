"""Plants one fault at a time in documents' text, and reports detection by kind.

    python -m benchmarks.mutations [--sample N] [--seed N] [--misses] [--second-sources]

It uses the project's examples, and the corpus where YAKKAN_REFERENCE names it. A fault counts as detected
only if it raises an error or a warning that the untouched document does not. Exits 1 on a required miss.

With --second-sources it plants wrong prices and the faults that may contradict nothing, and counts what is
found with a worked example, a ready reckoner, sister documents and a rate sheet.
It then exits 1 if a rate sheet misses a wrong price.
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

from benchmarks import second_sources
from benchmarks.faults import Fault, Row, faults
from extract.interpret import interpret
from extract.readers.document import Document
from extract.readers.text import read_text
from extract.reading import Reading
from extract.structure.outline import outline
from tariffs.model import CHARGES, SIDES
from verify.checks import check_all, run_checks
from verify.diff import compare
from verify.result import FINDINGS, Result

EXAMPLES = Path(__file__).parent.parent / "examples" / "sources"
SOURCES = {
    "alone": "Alone",
    "example": "One worked example",
    "reckoner": "A ready reckoner",
    "sisters": "Two sisters",
    "sheet": "A rate sheet",
}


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
    known = _findings(text)
    for fault in _sampled(path, rows, sample, seed):
        new = frozenset(check for key, check in _findings(fault.plant(text)).items() if key not in known)
        yield Trial(path.name, fault, _context(text, fault), new)


def second_trials(path: Path, rows: list[Row], sample: int, seed: int) -> Iterator[Trial]:
    """The `checks` of these are the `SOURCES` with which the fault is found."""
    text = path.read_text("utf-8")
    sound = _read(text)
    sisters, sheet = second_sources.sisters(sound), second_sources.rate_sheet(rows, sound)
    added = {
        "example": second_sources.example(sound.tariff),
        "reckoner": second_sources.reckoner(sound.tariff),
    }
    known = {name: _findings(text + addition) for name, addition in added.items()}
    known_alone, known_changes = _ids(run_checks(sound)), len(compare(sheet, sound).changes)
    for fault in _sampled(path, rows, sample, seed):
        if fault.required and not _is_price(fault):
            continue
        spoilt = _read(fault.plant(text))
        _, results = next(each for each in check_all([spoilt, *sisters]) if isinstance(each, tuple))
        new = {check for key, check in _ids(results).items() if key not in known_alone}
        alone = bool(new - {"portfolio"})
        found = {"alone": alone, "sisters": bool(new)}
        for name, addition in added.items():
            found[name] = alone or bool(_findings(fault.plant(text) + addition).keys() - known[name].keys())
        differs = len(compare(sheet, spoilt).changes) > known_changes
        found["sheet"] = differs or (alone and not _is_price(fault))
        yield Trial(path.name, fault, _context(text, fault), frozenset(x for x in SOURCES if found[x]))


def _is_price(fault: Fault) -> bool:
    return "price:" in fault.kind or fault.kind.startswith("tax pair")


def _sampled(path: Path, rows: list[Row], sample: int, seed: int) -> Iterator[Fault]:
    by_kind = defaultdict(list)
    for fault in faults(path.read_text("utf-8"), rows):
        by_kind[fault.kind].append(fault)
    for kind, same in by_kind.items():
        yield from random.Random(f"{seed} {path.name} {kind}").sample(same, min(sample, len(same)))


def _context(text: str, fault: Fault) -> str:
    before, after = text[max(0, fault.start - 20) : fault.start], text[fault.end : fault.end + 20]
    return " ".join(f"{before}[{text[fault.start : fault.end]} -> {fault.replacement}]{after}".split())


def _read(text: str) -> Reading:
    clauses = outline(Document.of(read_text(text), "tariff.txt"))
    return Reading("tariff.txt", interpret(clauses, Path("tariff.txt")), None, clauses)


def _findings(text: str) -> dict[str | None, str]:
    return _ids(run_checks(_read(text)))


def _ids(results: list[Result]) -> dict[str | None, str]:
    return {result.id: result.check for result in results if result.status in FINDINGS}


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


def second_table(done: list[Trial]) -> str:
    kinds = defaultdict(list)
    for trial in sorted(done, key=lambda trial: trial.fault.kind):
        kinds["other wrong prices" if trial.fault.required else trial.fault.kind].append(trial)
    kinds["all that may contradict nothing"] = [trial for trial in done if not trial.fault.required]
    lines = [f"| Fault | Planted | {' | '.join(SOURCES.values())} |", "|---" * (len(SOURCES) + 2) + "|"]
    for kind, same in kinds.items():
        counts = (str(sum(source in trial.checks for trial in same)) for source in SOURCES)
        lines.append(f"| {kind} | {len(same)} | {' | '.join(counts)} |")
    return "\n".join(lines)


def _run_second(documents: list[tuple[Path, list[Row]]], sample: int, seed: int) -> int:
    done = [trial for path, rows in documents for trial in second_trials(path, rows, sample, seed)]
    print(f"{len(done)} faults in {len(documents)} documents\n\n{second_table(done)}\n")
    missed = [trial for trial in done if _is_price(trial.fault) and "sheet" not in trial.checks]
    for trial in missed:
        print(f"{trial.fault.kind}, missed with a rate sheet: {trial.document}: {trial.context}")
    return int(bool(missed))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--sample", type=int, default=10, help="faults of each kind in each document")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--misses", action="store_true", help="also list the misses that are not required")
    parser.add_argument("--second-sources", action="store_true", help="measure what other sources add")
    options = parser.parse_args()
    documents = list(example_documents())
    if reference := os.environ.get("YAKKAN_REFERENCE"):
        documents += corpus_documents(Path(reference) / "corpus")
    if options.second_sources:
        return _run_second(documents, options.sample, options.seed)
    done = [trial for path, rows in documents for trial in trials(path, rows, options.sample, options.seed)]
    print(f"{len(done)} faults in {len(documents)} documents\n\n{table(done)}\n")
    for trial in done:
        if not trial.is_where_expected and (trial.fault.required or options.misses):
            verdict = f"found only by {', '.join(sorted(trial.checks))}" if trial.checks else "missed"
            print(f"{trial.fault.kind}, {verdict}: {trial.document}: {trial.context}")
    return int(any(trial.fault.required and not trial.checks for trial in done))


if __name__ == "__main__":
    sys.exit(main())
