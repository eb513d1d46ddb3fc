"""Finding, among the documents of a batch, the general terms that each one defers to."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from datetime import date
from pathlib import PurePath

from extract.batch.attempt import Entry, say
from extract.reading import Reading
from extract.sources import with_general
from tariffs.messages import Message
from tariffs.model import Tariff

Tell = Callable[[Message], None]

_COMPANY_FORM = re.compile(r"株式会社|有限会社|合同会社|\([株有]\)")
_ASIDE = re.compile(r"\([^()]*\)")  # (東部地区)
_OPTIONAL = re.compile(r"選択|個別|定義書|託送|最終保障|工事")
_RELIES = r"」?(?:\([^()]*\))?(?:の規定|の定め|に定めるところ)?(?:によ|を[適準]用|に準じ)"
_OWNER = re.compile(r"^(?:当社|弊社|本市|当市)の?")


def pair_all(entries: Sequence[Entry], tell: Tell) -> list[Entry]:
    """Each tariff filled in from the general terms of its issuer that were in force when it took effect."""
    readings = [each for each in entries if isinstance(each, Reading)]
    return [_paired(each, readings, tell) if isinstance(each, Reading) else each for each in entries]


def pair_bound(entries: Sequence[Entry]) -> list[Entry]:
    """Each tariff of one file filled in from the general terms in that file, if it defers to them."""
    readings = [each for each in entries if isinstance(each, Reading)]
    return [_paired_within(each, readings) if isinstance(each, Reading) else each for each in entries]


def _paired_within(reading: Reading, readings: list[Reading]) -> Reading:
    """Only the first cover may name the issuer, and any sentence that relies on a title defers to it."""
    tariff = reading.tariff
    text = _folded("".join(reading.outline.gist.texts)) if reading.outline else ""
    fits = [
        (_fit(tariff, each.tariff) or _is_relied_on(each.tariff, tariff, text), each)
        for each in readings
        if is_same_issuer(tariff, each.tariff) or not (tariff.issuer and each.tariff.issuer)
    ]
    best = max(fit for fit, _ in fits)
    candidates = [each for fit, each in fits if fit == best > 0]
    candidates = _in_force(candidates, tariff.effective) if len(candidates) > 1 else candidates
    return with_general(reading, candidates[0], paired=True) if len(candidates) == 1 else reading


def _is_relied_on(general: Tariff, tariff: Tariff, text: str) -> bool:
    title = _ASIDE.sub("", _folded(general.title))
    if not title or _OPTIONAL.search(title) or title in _folded(tariff.title):
        return False
    return bool(re.search(re.escape(title) + _RELIES, text))


def is_same_issuer(one: Tariff, other: Tariff) -> bool:
    return bool(one.issuer and other.issuer) and _folded(one.issuer) == _folded(other.issuer)


def _paired(reading: Reading, readings: list[Reading], tell: Tell) -> Reading:
    tariff = reading.tariff
    if not tariff.defers or len(tariff.provenance.documents) > 1:
        return reading
    fits = [(_fit(tariff, each.tariff), each) for each in readings if is_same_issuer(tariff, each.tariff)]
    best = max((fit for fit, _ in fits), default=0)
    editions = [each for fit, each in fits if fit == best > 0]
    if not editions:
        return reading
    candidates = _in_force(editions, tariff.effective)
    if not candidates:
        tell(say("pair-too-new", file=reading.source, date=tariff.effective, files=_sources(editions)))
        return reading
    if any(_values(each) != _values(candidates[0]) for each in candidates[1:]):
        tell(say("pair-ambiguous", file=reading.source, files=_sources(candidates)))
        return reading
    # Copies of one edition, such as its PDF and its text: any will do, so take the soundest and nearest.
    general = min(candidates, key=lambda each: _distance(reading, each))
    tell(say("paired", file=reading.source, general=general.source))
    return with_general(reading, general, paired=True)


def _fit(tariff: Tariff, general: Tariff) -> int:
    """3: the title is the name cited. 2: one is part of the other. 1: the name abbreviates it. Else 0."""
    title = _folded(general.title)
    if not title or title == _folded(tariff.title):
        return 0
    names = [_OWNER.sub("", _folded(deferral.to)) for deferral in tariff.defers]
    if title in names:
        return 3
    if _OPTIONAL.search(title) or any(
        _folded(each.to) in names for each in general.defers if each.to != title
    ):
        return 0
    bare = _ASIDE.sub("", title)
    if any(name in title or (len(bare) > len("約款") and name.endswith(bare)) for name in names):
        return 2
    return int(any(_abbreviates(name, title) for name in names))


def _abbreviates(name: str, title: str) -> bool:
    """小売約款 abbreviates ガス小売供給約款."""
    letters = iter(title)
    return all(letter in letters for letter in name)


def _in_force(editions: list[Reading], day: date | None) -> list[Reading]:
    """Of each title, the latest edition on that day, with any edition that gives no date."""
    if day is None:
        return editions
    latest: dict[str, date] = {}
    for tariff in (each.tariff for each in editions):
        if tariff.effective and latest.get(_folded(tariff.title), date.min) <= tariff.effective <= day:
            latest[_folded(tariff.title)] = tariff.effective
    return [
        each for each in editions if each.tariff.effective in (None, latest.get(_folded(each.tariff.title)))
    ]


def _distance(reading: Reading, general: Reading) -> tuple[int, bool, bool, bool, str]:
    ours, theirs = PurePath(reading.source), PurePath(general.source)
    unread, is_data = len(general.tariff.provenance.unread), general.outline is None
    return unread, is_data, theirs.parent != ours.parent, theirs.suffix != ours.suffix, general.source


def _values(reading: Reading) -> object:
    return reading.tariff.model_dump(exclude={"provenance"})


def _sources(readings: list[Reading]) -> list[str]:
    return [each.source for each in readings]


def _folded(name: str | None) -> str:
    return _COMPANY_FORM.sub("", "".join(unicodedata.normalize("NFKC", name or "").split()))
