"""Phrases in a caption or a cell, for the table reader and the checks, which work on plain text."""

from extract.language.phrases import words_of
from extract.language.phrases.quantities import is_round
from extract.language.phrases.tax import is_tax_rate
from extract.language.words import Unit
from extract.text.passage import Mention
from tariffs import custom
from tariffs.model import Side

_HOLD_NO_VALUE = "PLACE ROUNDING STEP TAX_PERCENT TAX_FACTOR SIDE"


def side_words(text: str) -> list[Unit]:
    return words_of(text).all("SIDE NET_CHARGE") if "税" in text or "本体" in text or "総額" in text else []


def sides_in(text: str) -> list[Side]:
    """The tax sides that a text names, in order."""
    return list(dict.fromkeys(unit.value or "excl" for unit in side_words(text)))


def seasons_in(text: str) -> list[Unit]:
    return words_of(text).all("SEASON") if any(sign in text for sign in "期季場月") else []


def is_season(text: str) -> bool:
    return [(unit.start, unit.end) for unit in seasons_in(text)] == [(0, len(text))]


def months_in(text: str) -> Unit | None:
    return words_of(text).first("MONTHS") if "月" in text else None


def heads_percentages(header: str) -> bool:
    """割引率(%), over bare numbers."""
    return "%" in header


def is_incidental(mention: Mention) -> bool:
    """A figure that can stand in a header or a caption without making it a value: 1円未満, 消費税10%."""
    figure = mention.figure
    if not (
        is_round(figure.value)
        if figure.kind == "yen"
        else figure.kind == "percent" and is_tax_rate(figure.value)
    ):
        return False
    words = words_of(mention.text)
    if (
        figure.value == custom.PRICE_CHANGE.unit
        and words.has("CHANGE AVERAGE FUEL_PRICE")
        and not words.has("BASIC")
    ):
        return True  # the step of the adjustment, in any words
    return any(unit.start <= mention.start < unit.end for unit in words.all(_HOLD_NO_VALUE))
