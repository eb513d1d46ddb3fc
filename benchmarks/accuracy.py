"""Score extraction against a folder of tariffs with known answers.

    python benchmarks/accuracy.py tests/trial/*/

Beside each document NAME.txt, .pdf or .docx stands NAME.csv with its rates, and bills.jsonl has bills for
all of them. A document with "unsupported" in its name must be named as such. The review load is the number
of sentences to review, given apart for general terms, which have "general" in their names.
"""

import csv
import json
import sys
import unicodedata
from collections import Counter
from contextlib import suppress
from decimal import Decimal
from pathlib import Path
from statistics import median
from typing import Any, Literal

import yakkan
from extract.export.forms import doubts
from extract.sources import load
from tariffs.rate_table import rows
from verify.checks import run_checks

Verdict = Literal["exact", "flagged", "wrong, with sentences to review", "silently wrong"]


def judge(document: Path, *, verified: bool = False) -> tuple[Verdict, str]:
    """Exact means every rate and bill right and nothing unread; if `verified`, no error from a check either.

    Whether a sentence to review explains a wrong bill is for the reader to judge.
    """
    try:
        if "unsupported" in document.name:
            unread = yakkan.extract(document, allow_unread=True).provenance.unread
            is_named = any(item.reason == "unsupported" for item in unread)
            return ("exact", "") if is_named else ("flagged" if unread else "silently wrong", "not named")
        reading = load(str(document))
        if found := list(doubts(reading)):
            return "flagged", str(found[0])
        tariff = reading.tariff
        errors = [str(each.message) for each in run_checks(reading) if each.fails()] if verified else []
        rates = _wrong_rates(tariff, document)
        if errors:
            return "flagged", "; ".join([*errors, *rates])
        wrong, is_listed = (rates, False) if rates else _wrong_bills(tariff, document)
    except yakkan.YakkanError as error:
        is_refused_by_name = "unsupported" in document.name and "not supported" in str(error)
        return "exact" if is_refused_by_name else "flagged", str(error)
    if not wrong:
        return "exact", ""
    return "wrong, with sentences to review" if is_listed else "silently wrong", "; ".join(wrong)


def _wrong_rates(tariff: yakkan.Tariff, document: Path) -> list[str]:
    def figures(row: list[str]) -> list[object]:
        return [set(row[1].split()), row[2], *(cell and Decimal(cell) for cell in row[3:])]

    _, *expected = csv.reader(document.with_suffix(".csv").read_text("utf-8").splitlines())
    found = rows(tariff)
    if any(band.limits for each in tariff.schedules() for band in each.season.bands):
        # A named table has a row for each cell of a matrix that it fills, and one in NAME.csv.
        found = [row for index, row in enumerate(found) if not row[2] or row not in found[:index]]
    wrong = [
        row
        for row in expected
        if not any(_plain(row[0]) in _plain(f[0]) and figures(row) == figures(f) for f in found)
    ]
    return [f"no row {','.join(row)}" for row in wrong] + [f"{len(found)} rows"] * (
        len(found) != len(expected)
    )


def _plain(name: str) -> str:
    return unicodedata.normalize("NFKC", name)


def _wrong_bills(tariff: yakkan.Tariff, document: Path) -> tuple[list[str], bool]:
    """The fields that differ, and whether every such bill lists something as unreviewed."""
    wrong, is_listed = [], True
    for case in map(json.loads, document.with_name("bills.jsonl").read_text("utf-8").splitlines()):
        if case["document"] == document.stem:
            general = document.with_stem(case["general_terms"]) if "general_terms" in case else None
            bill = yakkan.bill(tariff, general=general, **_keywords(case["args"])).to_dict()
            differing = [
                f"{name} {bill[name]} for {value}"
                for name, value in case["expect"].items()
                if bill[name] != value
                and (name in ("due_date", "table") or Decimal(str(bill[name])) != Decimal(value))
            ]
            wrong += differing
            is_listed &= not differing or bool(bill["unreviewed"])
    return wrong, is_listed


def _keywords(flags: list[str]) -> dict[str, Any]:
    keywords: dict[str, Any] = {"usage": None, "discount": []}
    for flag, following in zip(flags, [*flags[1:], "--"], strict=True):
        if flag == "--discount":
            keywords["discount"].append(following)
        elif flag in ("--quantity", "--index"):
            name, _, value = following.partition("=")
            keywords.setdefault(flag[2:], {})[name] = value
        elif flag.startswith("--"):
            keywords[flag[2:].replace("-", "_")] = following.startswith("--") or following
    return keywords


def review_loads(documents: list[Path]) -> dict[str, list[int]]:
    """By kind of document. One that is refused or unsupported has no load, and would flatter the median."""
    loads: dict[str, list[int]] = {}
    for document in documents:
        with suppress(yakkan.YakkanError):
            provenance = yakkan.extract(document, allow_unread=True).provenance
            if not any(item.reason == "unsupported" for item in provenance.unread):
                kind = "general terms" if "general" in document.name else "optional tariffs"
                loads.setdefault(kind, []).append(len(provenance.unreviewed))
    return loads


def main(folders: list[str]) -> None:
    for folder in map(Path, folders):
        for form, suffixes in (("text", (".txt",)), ("PDF and Word", (".pdf", ".docx"))):
            documents = [path for path in sorted(folder.iterdir()) if path.suffix in suffixes]
            verdicts = {path.name: judge(path, verified=True) for path in documents}
            for name, (verdict, detail) in verdicts.items():
                if verdict != "exact":
                    print(f"  {name}: {verdict}: {detail}")
            if verdicts:
                print(folder, form, len(verdicts), dict(Counter(verdict for verdict, _ in verdicts.values())))
            for kind, loads in sorted(review_loads(documents).items()):
                print(f"  review load of {len(loads)} {kind}: median {median(loads):g}, maximum {max(loads)}")


if __name__ == "__main__":
    main(sys.argv[1:])
