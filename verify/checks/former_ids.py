"""The ids that a sentence's finding had before there was a sentence ledger, so that its waiver still holds.

Such an id hashes a reason, a kind of rule, the clause, and at times a short token as printed. The sentence
may now be reported under another check, kind or token, so each id that it could have had is tried.
The shapes hashed here are a stored format: they never follow a change to today's messages.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from extract.ledger.quotation import Item, Original, Quotation, is_loose_figure, open_items, place_of
from extract.reading import Reading
from verify.checks.reporter import finding_id
from verify.result import Result

_FIGURES = "unread-figure"
_SHOWN_UNDER = {"season": "season-coverage", "limits": "band-coverage"}  # besides unread-figure
_LONGEST_TOKEN = 20

# An id with no token names only a clause. These keep it from a sentence there on another subject.
_SUBJECTS = {
    "charge": "[料費]|単価|賦課金|加算額|㎥|日数|換算",
    "adjustment": "^ただし|^但し|原料|調整|価格|料金|[上下]限|平均|為替|係数|[月円超]|[上下]回",
    "discount": "[割値]引|引[きい]|減額|控除|使用|料金|[%円㎥]",
    "payment": "[日曜休祝盆]|[早遅]収|延滞|銀行|金融機関|年[末始]|正月|だけ|のみ",
    "season": "[月期季]|日数|分",
    "limits": "使用量|㎥",
    "rounding": "端数|切り?[捨上下す]|捨て|読[みま]|四捨五入|未満|満たない",
}
# What a quoted token looked like, for each reason and kind that had one.
_TOKENS: dict[tuple[str, str | None], re.Pattern[str]] = {
    ("rule", "charge"): re.compile(r"[料単最基].*|.*(?:料金?|費|賦課金|加算額)"),
    ("rule", "payment"): re.compile(r"\d+日.{0,3}"),
    ("rule", "season"): re.compile(r"\d\d?月?"),
    ("rule", "adjustment"): re.compile(r"\d[\d.]*%?|100分の\d+"),
    ("rule", "discount"): re.compile(r"[^ぁ-ん]*\d[^ぁ-ん]*|\d+分の[\d.]+"),
    ("unbound", None): re.compile(r"[^ぁ-ん]*\d[^ぁ-ん]*|\d+分の[\d.]+"),
    ("damaged", None): re.compile(r"[^ぁ-ん]*\d[^ぁ-ん]*"),
}


class _Flag(NamedTuple):
    """One way in which a sentence could have been reported."""

    check: str
    reason: str
    kind: str | None
    token: str | None

    def id(self, clause: str | None) -> str:
        place = self.token and ("token-at", {"place": None, "token": self.token})
        kind: object = (f"kind-{self.kind}", {}) if self.kind else "None"
        item = (f"unread-{self.reason}", {"field": "None", "kind": kind, "places": [place]})
        if self.check == _FIGURES:
            return finding_id(self.check, [("unread", {"how": None, "item": item}), clause])
        return finding_id(self.check, [("unread-subject", {"item": item}), clause])


def with_former_ids(results: list[Result], reading: Reading, waived: set[str]) -> list[Result]:
    """Each finding on a sentence or on a figure in one, with the ids among `waived` that it once had."""
    waived = {each for each in waived if each.rpartition("-")[0] in (_FIGURES, *_SHOWN_UNDER.values())}
    if not waived:
        return results
    provenance = reading.tariff.provenance
    originals = [
        Original(x.outline.document if x and x.outline else None) for x in (reading, reading.general)
    ]
    matches: list[tuple[Item, dict[str, _Flag]]] = []
    for item in open_items(provenance):
        if item.sentence or is_loose_figure(item):
            at = place_of(item)
            ids = ((flag.id(at.clause), flag) for flag in _flags(originals[bool(at.document)].quote(item)))
            matches.append((item, {name: flag for name, flag in ids if name in waived}))
    taken = {name for item, found in matches if item.sentence for name in found}
    taken |= {result.id for result in results if result.id}

    def former(result: Result) -> Iterator[str]:
        for item, found in matches:
            if result.id and result.sentence == item.sentence and result.locations[:1] == (place_of(item),):
                yield from (name for name, flag in found.items() if _passes_to(result, flag, name in taken))

    return [replace(each, former_ids=tuple(former(each))) for each in results]


def _flags(sentence: Quotation) -> Iterator[_Flag]:
    forms: list[tuple[str, str | None, str | None]] = [
        ("rule", kind, None) for kind, words in _SUBJECTS.items() if re.search(words, sentence.text)
    ]
    for text, printed in set(sentence.tokens(_LONGEST_TOKEN)):
        forms += [(reason, kind, printed) for (reason, kind), x in _TOKENS.items() if x.fullmatch(text)]
    for reason, kind, token in forms:
        for check in filter(None, (_FIGURES, _SHOWN_UNDER.get(kind or ""))):
            yield _Flag(check, reason, kind, token)


def _passes_to(result: Result, flag: _Flag, is_taken: bool) -> bool:
    """A waiver never spreads to a finding that stood beside its own and was left open."""
    if not result.sentence:
        # A charging rule was quoted only in a sentence with no unread figure. Any other may have had both.
        is_alone = (flag.kind == "charge" and bool(flag.token)) or not is_taken
        return result.check == flag.check == _FIGURES and flag.reason == "rule" and is_alone
    if result.check == _FIGURES:
        return flag.check == _FIGURES
    return flag.check != _FIGURES or _SHOWN_UNDER.get(flag.kind or "") != result.check
