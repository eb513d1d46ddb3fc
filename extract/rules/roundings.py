"""Roundings (端数処理): finding them, and recording each for the figure that it rounds."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from extract.language.phrases.quantities import is_round
from extract.language.phrases.roundings import Place
from extract.language.words import Unit
from extract.ledger.record import Record
from extract.rules.directions import direction_before
from extract.rules.results import ROUNDED
from extract.rules.rounded import Rounded
from extract.structure.sentence import Sentence
from tariffs.rounding import Mode, Rounding

_FIELDS = {
    "tax": "tax.rounding",
    "charge": "charge_rounding",
    "late": "payment.late_rounding",
    "prorated": "proration.rounding",
    **{name: f"adjustment.{name}_rounding" for name in ("fuel", "average", "change", "rate")},
    **{name: f"part_roundings.{name}" for name in ("basic", "flow", "volume")},
}
_OPPOSITE: dict[Mode, Mode] = {"down": "up", "up": "down", "half-up": "half-up"}


class Stated(NamedTuple):
    subject: str
    rounding: Rounding
    sentence: Sentence
    unit: Unit

    def put(self, field: str, record: Record) -> None:
        record.state(field, self.rounding, self.sentence, self.unit)


def rounding_to(size: Decimal, way: Mode) -> Rounding:
    """二捨三入 of the last digit gives fives."""
    return Rounding(unit=size / 2 if way == "three-up" and is_round(size) else size, mode=way)


def read_roundings(sentences: list[Sentence], record: Record) -> list[Stated]:
    """Finds what each rounds. Rules that know better take theirs out, and `put_roundings` has the rest."""
    found = [
        stated
        for sentence, following in zip(sentences, [*sentences[1:], None], strict=False)
        if sentence.words.has("ROUNDING WAY")
        for stated in _stated(sentence, following)
    ]
    for sentence in sentences:
        _read_denial(sentence)
    for stated in found:
        subject, rounding, sentence, unit = stated
        if subject != "unknown":
            sentence.claimed.add(unit)
        sentence.explain(
            " ".join(term for term, name in ROUNDED.items() if subject.startswith(name)) + " EACH SUM"
        )
        if subject == "change":
            sentence.explain("DIFFERENCE")
        if subject == "usage":
            if sentence.blot(unit):
                record.take("usage_step", sentence, unit)
            else:
                record.state("usage_step", rounding.unit, sentence, unit)
            if rounding.mode != "down":
                sentence.claimed.remove(unit)
        elif subject == "net" and rounding.mode in _OPPOSITE and any(map(_subtracts_for_tax, sentences)):
            # The tax is what remains, so it gains what the charge without it loses.
            record.state(
                "tax.rounding", Rounding(unit=rounding.unit, mode=_OPPOSITE[rounding.mode]), sentence, unit
            )
        elif subject in ("each", "net"):
            sentence.doubt(unit)
    return found


def put_roundings(roundings: list[Stated], record: Record, *, of_adjustment: bool) -> None:
    """Those of the adjustment, or all the others."""
    for stated in roundings:
        field = _FIELDS.get(stated.subject, "")
        if field.startswith("adjustment.") != of_adjustment:
            continue
        if field:
            stated.put(field, record)
        elif stated.subject == "unknown" and stated.rounding.mode != "down":
            stated.sentence.doubt(stated.unit)


def _subtracts_for_tax(sentence: Sentence) -> bool:
    subtracts = sentence.words.find("TAX .* [SUBTRACT MINUS] | [SUBTRACT DIFFERENCE] .* TAX")
    return "tax" in sentence.subjects and subtracts is not None


def _read_denial(sentence: Sentence) -> None:
    """端数処理は行いません. The model holds that of a step on the way, and not of a price or the rate."""
    if denied := sentence.words.find("FRACTIONS [HA WO]? DO? NOT"):
        before = denied.before
        is_of_a_price = before.has("AVERAGE CHANGE ADJUSTED_RATE") and not before.has("ADJUSTMENT STAGE")
        is_needed = before.ends("[FUEL AVERAGE CHANGE] OPEN | PLACE NO") or (
            is_of_a_price and not sentence.words.has("ROUNDING")
        )
        (sentence.doubt if is_needed else sentence.claim)(*denied.units, *before[-2:].all("PLACE"))


def _stated(sentence: Sentence, following: Sentence | None) -> Iterator[Stated]:
    words, done = sentence.words, None
    for unit, place, way in roundings_in(sentence):
        if unit.is_("ROUNDING WAY") and unit in sentence.claimed:  # it is of a named charge, or of a block
            done = unit
            continue
        if words.after(unit).starts("BE? NOT"):
            sentence.doubt(unit)
            continue
        lead = words.before(unit)
        since = lead.after(done) if done else lead
        rounding = rounding_to(place.size if place else Decimal(1), way)
        if (
            place
            and place.size == 1
            and (scaled := lead.ends("by:NUM DE DIVIDE COMMA?"))
            and words.after(unit).find("NUM WO MULTIPLY")
        ):
            place = Place(scaled["by"].value, "yen")  # in hundreds, and then back
            rounding = Rounding(unit=place.size, mode=way)
            sentence.claim(each for each in words.all("NUM") if each.value == place.size)
        subjects = (
            Rounded(sentence, following, place, lead, since, words.after(unit)).figures()
            if place
            else ["unknown"]
        )
        if (
            subjects != ["each"]
            and words.after(unit).starts("AFTER NO [AMOUNT CHARGE]")
            and not lead.has("DISCOUNT_RATE TIMES MULTIPLY SUM")
        ):
            sentence.claim(unit)  # it only recalls a step that was taken before
            continue
        for subject in subjects:
            direction = direction_before(sentence, unit) if subject == "amount" else None
            yield Stated(f"amount-{direction}" if direction else subject, rounding, sentence, unit)
        done = unit


def roundings_in(sentence: Sentence) -> Iterator[tuple[Unit, Place | None, Mode]]:
    """A way and its place may stand apart: 単位は1銭とし、その端数は、…の場合は切り上げ."""
    words = sentence.words
    ways = words.all("ROUNDING WAY")
    for unit in words.all("ROUNDING WAY PLACE"):
        if unit.concept == "ROUNDING":
            yield unit, unit.value.place, unit.value.way
        elif unit.concept == "WAY":
            near = words.before(unit).last("PLACE ROUNDING") or words.after(unit).first("PLACE")
            before = sentence.before_in_clause
            if not near and before and (near := before.words.last("PLACE")):
                before.claim(near)
            sentence.claim(near)
            is_of_money = (
                words.has("FRACTIONS")
                and "adjustment" not in sentence.subjects
                and not words.has("USAGE DAY_COUNT RATE")
            )
            place = Place(Decimal(1), "yen") if is_of_money else None
            yield (
                unit,
                (near.value if near.concept == "PLACE" else near.value.place) if near else place,
                unit.value,
            )
        elif (
            (shared := words.after(unit).first("ROUNDING"))
            and words.after(unit).starts("(NO FRACTIONS)? (WO COMMA | AND | TO | COMMA)")
            and unit.parts[-1].is_("BELOW UP_TO")
        ):
            yield unit, unit.value, shared.value.way  # Aは1銭未満を、Bは100円未満を切り捨て
        elif any(way.concept == "ROUNDING" and way.value.place.size == unit.value.size for way in ways):
            sentence.claim(unit)
