"""Finding the editions of one tariff among the documents, and comparing each with the one before."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from functools import partial
from itertools import pairwise

from extract.batch.pairing import is_same_issuer
from reports.audited import Audited
from reports.memo import Memo
from tariffs.messages import Catalogue, Message
from verify.diff import ClausePair, Diff, compare
from verify.diff.pairing import folded

say = Catalogue("reports/pages")


@dataclass(frozen=True, slots=True)
class Revision:
    old: Audited
    new: Audited
    diff: Diff

    @property
    def page(self) -> str:
        return self.new.page

    @property
    def is_dated(self) -> bool:
        """False where the effective dates do not tell which edition is the later."""
        old, new = self.old.tariff.effective, self.new.tariff.effective
        return bool(old and new and old != new)

    @property
    def title(self) -> Message:
        return say("revision-of" if self.is_dated else "variants-of", title=self.new.title)


def revisions(documents: Sequence[Audited], memo: Memo) -> list[Revision]:
    return [
        Revision(old, new, compare(old.reading, new.reading))
        for family in _families(documents)
        for old, new in pairwise(_editions(family, memo))
    ]


def _families(documents: Sequence[Audited]) -> Iterator[list[Audited]]:
    by_title: dict[str, list[list[Audited]]] = {}
    for document in (each for each in documents if each.tariff.title):
        families = by_title.setdefault(folded(document.tariff.title), [])
        if family := next(
            (each for each in families if is_same_issuer(each[0].tariff, document.tariff)), None
        ):
            family.append(document)
        else:
            families.append([document])
    return (family for families in by_title.values() for family in families)


def _editions(family: list[Audited], memo: Memo) -> list[Audited]:
    """One file for each edition, oldest first. Of several copies, the most surely read stands for all."""
    editions: list[Audited] = []
    seen: set[object] = set()
    for document in sorted(family, key=_doubt):
        print_ = _print(document)
        copies = (memo.is_copy(document.reading, x.reading, partial(_is_copy, document, x)) for x in editions)
        if print_ not in seen and not any(copies):
            editions.append(document)
        seen.add(print_)
    return sorted(editions, key=lambda each: (each.tariff.effective or date.max, each.reading.source))


def _print(document: Audited) -> object:
    """The same for files with the same lines, which need no closer comparison."""
    outline = document.reading.outline
    if outline is None or document.has_ocr:
        return document
    return document.tariff.effective, outline.gist.lines


def _doubt(document: Audited) -> tuple[bool, bool, int]:
    return document.has_ocr, document.reading.outline is None, len(document.tariff.provenance.unread)


def _is_copy(one: Audited, other: Audited) -> bool:
    """The wording decides. Where OCR may have slipped in it, or there is none, the tariff's own values do."""
    if one.tariff.effective != other.tariff.effective:
        return False
    if (
        one.tariff.provenance.documents[:1] == other.tariff.provenance.documents[:1]
        and one.reading.outline
        and other.reading.outline
    ):
        return True
    diff = compare(other.reading, one.reading)
    if diff.clauses is not None and not (one.has_ocr or other.has_ocr):
        return not diff.clauses or (not diff.changes and all(map(_is_reordered, diff.clauses)))
    is_whole = not (one.tariff.provenance.unread or other.tariff.provenance.unread)
    return not any(
        (is_whole or None not in (change.old, change.new))
        and not any(at and at.document for at in (change.old_at, change.new_at))
        for change in diff.changes
    )


def _is_reordered(pair: ClausePair) -> bool:
    """Cells that wrap side by side with no rule between them may be read in another order."""
    old, new = (sorted("".join(side.text.split())) if side else None for side in (pair.old, pair.new))
    return old == new
