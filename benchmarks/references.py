"""Follows the citations in a folder of documents of any trade, and plants wrong ones.

    python -m benchmarks.references PATH... [--sample N] [--seed N] [--alarms]

A citation is checked, or passed over (it cites another document, or a target with no number of its own).
Alarms are for a person to read: the benchmark cannot tell a false one from a stale citation.
A planted citation names an article that is absent, or the next one, and counts if it raises a new alarm.
The next article exists, so only a sentence that names its subject can give that one away.
"""

import argparse
import random
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from extract.readers import DOCUMENT_SUFFIXES, read_document
from extract.readers.document import Document, Line
from extract.reading import Reading
from extract.structure.outline import outline
from extract.text import numerals
from tariffs.errors import InputError
from tariffs.model import Tariff
from verify.checks.cross_reference import Walk
from verify.checks.reporter import Reporter

# Chosen without the code under test: an article cited after a particle or a comma, so with no law's name.
_OWN_ARTICLE = re.compile(rf"(?:[はがをにて]、?|^.{{0,4}}\s)第(\d+|[{numerals.KANJI}]+)条(?=[第のにを])")
_ABSENT = 500
_COLUMNS = ("checked", "passed over", "alarms", "absent found", "absent", "next found", "next")


def followed(document: Document) -> tuple[Counter[str], list[str]]:
    tariff = Tariff()
    walk = Walk(Reading(document.name, tariff, None, outline(document)), Reporter("cross-reference", tariff))
    alarms = [str(each.message) for each in walk.faults()]
    passed_over = walk.tally["untraced"] + walk.elsewhere.total()
    counts = {"checked": walk.tally["followed"], "passed over": passed_over, "alarms": len(alarms)}
    return Counter(counts), alarms


def planted(document: Document, sample: int, seed: int) -> Iterator[tuple[str, Document]]:
    sites = [
        (index, block, found)
        for index, block in enumerate(document.blocks)
        if isinstance(block, Line)
        for found in _OWN_ARTICLE.finditer(block.text)
    ]
    for index, line, found in random.Random(seed).sample(sites, min(sample, len(sites))):
        for kind, shift in (("absent", _ABSENT), ("next", 1)):
            number = (numerals.integer(found[1]) or 0) + shift
            text = f"{line.text[: found.start(1)]}{number}{line.text[found.end(1) :]}"
            blocks = list(document.blocks)
            blocks[index] = replace(line, text=text, edges=None)
            yield kind, replace(document, blocks=blocks)


def _row(name: str, counts: Counter[str]) -> str:
    return f"{name:32}" + "".join(f"{counts[column]:>14}" for column in _COLUMNS)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("paths", nargs="+", type=Path)
    parser.add_argument("--sample", type=int, default=10, help="citations to change in each document")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--alarms", action="store_true", help="print each alarm")
    options, total = parser.parse_args(), Counter[str]()
    files = [file for path in options.paths for file in (sorted(path.iterdir()) if path.is_dir() else [path])]
    print(" " * 32 + "".join(f"{column:>14}" for column in _COLUMNS))
    for file in files:
        if file.suffix.lower() not in DOCUMENT_SUFFIXES or file.stem in ("README", "SOURCES"):
            continue
        try:
            document = read_document(file)
        except InputError as error:
            print(f"{file.name:32}not read: {error}")
            continue
        counts, alarms = followed(document)
        for kind, changed in planted(document, options.sample, options.seed):
            counts[kind] += 1
            counts[f"{kind} found"] += bool(set(followed(changed)[1]) - set(alarms))
        total += counts
        print(_row(file.name, counts), *(f"    {each}" for each in alarms if options.alarms), sep="\n")
    print(_row("All", total))
    print(f"Alarms in 100 citations checked: {100 * total['alarms'] / max(total['checked'], 1):.2f}")


if __name__ == "__main__":
    main()
