"""A document is said not to state something only if no sentence that is still open could state it."""

import re
from typing import TYPE_CHECKING, NamedTuple

from tariffs.provenance import Provenance, Scope
from verify.checks.reporter import Reporter, key_of, say
from verify.result import Result

if TYPE_CHECKING:
    from extract.ledger.quotation import Item


class Subject(NamedTuple):
    scope: Scope
    words: str  # no sentence can state it without one of these; empty if any in the scope may


SUBJECTS = {
    "cap": Subject("adjustment", ""),
    "formula": Subject("adjustment", ""),
    "tax-factor": Subject("adjustment", r"税|1\.\d"),
    "windows": Subject("adjustment", "月|期"),
    "tax-rate": Subject("rates", "税"),
    "tax": Subject("rates", "税"),
    "seasons": Subject("rates", r"\d月|[冬夏春秋他房常]期|季|通年|年間|以外の(?:月|期間)"),
    "limits": Subject("rates", "㎥|料金表|区分"),
    "effective": Subject("rates", r"実施|施行|\d日"),
}

# For each check, the results that say that the document is silent, and on what.
_SILENCES = {
    "adjustment-cap": {"no-cap": "cap", "no-base": "formula"},
    "adjustment-formula": {
        **dict.fromkeys(("no-formula", "incomplete", "one-way"), "formula"),
        "untaxed": "tax-factor",
    },
    "adjustment-window": dict.fromkeys(("no-windows", "missing"), "windows"),
    "tax-rate": {"unstated": "tax-rate"},
    "tax-wording": dict.fromkeys(
        ("no-basis", "included", "never", "never-here", "never-but-contained"), "tax"
    ),
    "season-coverage": dict.fromkeys(("undefined", "gap", "part-year"), "seasons"),
    "band-coverage": {"no-limits": "limits"},
}
# A sentence that may touch every bill may be about the adjustment too.
_OF_THE_ADJUSTMENT = re.compile("原料|調整")


def could_state(provenance: Provenance, subject: str, *, with_unread: bool = True) -> list["Item"]:
    """The sentences to review that could state one of `SUBJECTS`, and the unread rules that could."""
    scope, words = SUBJECTS[subject]
    items: list[Item] = [*provenance.unreviewed, *(provenance.unread if with_unread else ())]
    return [
        item
        for item in items
        if item.sentence
        and re.search(words, item.sentence.text)
        and (
            item.affects == scope
            or (item.affects == "rates" and _OF_THE_ADJUSTMENT.search(item.sentence.text))
        )
    ]


def with_open_sentences(results: list[Result], report: Reporter) -> list[Result]:
    kept: list[Result] = []
    for result in results:
        subject = _SILENCES.get(report.check, {}).get(key_of(result))
        # Beside an unread rule, which is an error already, a finding stands and keeps its waiver.
        items = could_state(report.tariff.provenance, subject, with_unread=not result.id) if subject else []
        if not items:
            kept.append(result)
            continue
        from extract.ledger.quotation import places_of  # it needs the readers, and a bill does not

        places = [at for item in items for at in places_of(item)[:1]]
        pointer = report.undecided(
            "may-be-stated" if len(items) == 1 else "may-be-stated-in-several",
            at=places,
            subject=say(f"subject-{subject}"),
            sentence=items[0].sentence,
            places=[at.describe() for at in places],
        )
        kept += [] if pointer in kept else [pointer]
    return kept
