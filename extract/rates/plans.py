"""Deciding which labels name plans. A label is a plan's name if the prices make sense when it is."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile

from extract.rates.context import Meaning, Sighting
from extract.rates.labels import Label

# Labels that tell prices apart by time or by stage. Read as plans, they would pass decoys off as rates.
_NO_PLAN = re.compile(r"[前後旧新期季]$|^[旧新]|\d[年月日]|料$|費$|金額|割引|値引|加算|合計|税|[<≤>≥]")

_FULL_SIZE = str.maketrans("っゃゅょッャュョァィゥェォ", "つやゆよツヤユヨアイウエオ")

Naming = dict[Label, Label]  # the labels that count, each with the label that it is short for


def for_each_plan(prices: list[Sighting]) -> Iterator[Sighting]:
    """A price under 第1種・第2種 is one for each of them, unless its own row says which."""
    single = [label for label in _labels(prices) if not label.members]
    for price in prices:
        several = next((label for label in price.meaning.labels if label.members), None)
        if not several:
            yield price
            continue
        others = tuple(label for label in price.meaning.labels if not label.members)
        if any(_is_akin(member, label) for member in several.members for label in others):
            yield replace(price, meaning=replace(price.meaning, labels=others))
            continue
        for member in several.members:
            for label in [each for each in single if _is_akin(member, each)] or [member]:
                yield replace(price, meaning=replace(price.meaning, labels=(*others, label)))


def _is_akin(one: Label, other: Label) -> bool:
    return other.family == "kind" and (one.text in other.text or other.text in one.text)


def namings(prices: list[Sighting]) -> Iterator[Naming]:
    """The choices of plan labels worth trying, the likeliest first."""
    everywhere = set.intersection(*(set(price.meaning.labels) for price in prices))
    labels = [each for each in _labels(prices) if each not in everywhere and not _NO_PLAN.search(each.text)]
    labels = [label for label in labels if label.is_sure or not _is_part_of_table(label, prices)]
    sure = [label for label in labels if label.is_sure]
    telling = list(filter(_telling(prices).__contains__, labels))
    tried: list[list[Label]] = []
    for choice in (
        sure,
        [label for label in labels if label in sure or label in telling],
        telling,
        labels,
        [],
    ):
        if choice not in tried:
            tried.append(choice)
            yield {label: _long_form(label, choice, prices) for label in choice}


def _labels(prices: list[Sighting]) -> list[Label]:
    return list(dict.fromkeys(label for price in prices for label in price.meaning.labels))


def _is_part_of_table(label: Label, prices: list[Sighting]) -> bool:
    """A plan has a first band and a last; a word beside one band names no plan."""
    limits = [price.meaning.limits for price in prices if label in price.meaning.labels]
    return all(limits) and len(set(limits)) == 1


def _telling(prices: list[Sighting]) -> set[Label]:
    """Labels that differ between prices which would otherwise be the same price."""
    groups: dict[object, list[set[Label]]] = defaultdict(list)
    for price in prices:
        meaning = price.meaning
        groups[meaning.charge, meaning.side, meaning.band or meaning.limits, meaning.season].append(
            set(meaning.labels)
        )
    return {label for group in groups.values() for label in set.union(*group) - set.intersection(*group)}


def _long_form(label: Label, choice: list[Label], prices: list[Sighting]) -> Label:
    """One table may say 第1種 where another says 小型空調契約第1種."""
    longer = [other for other in choice if label.text in other.text and other != label]
    if len(longer) != 1:
        return label
    own, others = (
        {p.meaning.charge for p in prices if each in p.meaning.labels} for each in (label, longer[0])
    )
    return label if own & others else longer[0]


def plan_labels(meaning: Meaning, naming: Naming) -> tuple[Label, ...]:
    return tuple(dict.fromkeys(naming[label] for label in meaning.labels if label in naming))


def plans_of(prices: list[Sighting], naming: Naming) -> list[tuple[Label, ...]]:
    """The fullest sets of labels. A price with fewer labels is common to every plan that has them."""
    found = {frozenset(labels): labels for price in prices if (labels := plan_labels(price.meaning, naming))}
    plans = [labels for key, labels in found.items() if not any(key < other for other in found)]
    return plans or [()]


def respelt(name: str, others: list[str]) -> str:
    """A small kana that a transcription enlarged (つ for っ), restored from a sibling plan's name."""
    for other in others:
        pairs = zip(name, other, strict=False)
        shared = len(list(takewhile(lambda pair: pair[0] in (pair[1], pair[1].translate(_FULL_SIZE)), pairs)))
        if shared > 2:
            name = other[:shared] + name[shared:]
    return name
