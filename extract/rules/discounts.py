"""Discounts (割引): each one's name, size, seasons and cap."""

from dataclasses import dataclass, field

from extract.language.captions import heads_percentages
from extract.language.words import Unit, Words
from extract.ledger.record import Record
from extract.rates.calendar import Calendar
from extract.rules.discount_terms import OF_DISCOUNTS, UNNAMED, Discounts, read_terms
from extract.rules.roundings import Stated
from extract.structure.sentence import Sentence, words_in
from extract.text.normalise import tidy
from extract.text.passage import Figure

_SIZES = ("rate", "per_m3", "amount")
_LONGEST_LABEL = 24
_COLUMN = "DISCOUNT DISCOUNT_RATE CAP SHARE IF BASIS SIDE SEASON MONTHS ALL_YEAR"
_CAP_AFTER = (
    "BASIS? (OPEN [^OPEN CLOSE]* CLOSE)? ([WO GA DE NO]? .{0,2} CAP | WO [OVER UP_TO] | UNTIL | AT_LEAST"
    " | TO? NO? AMONG? COMMA? [CHOICE PICK])"
)


def read_discounts(
    sentences: list[Sentence],
    roundings: list[Stated],
    prices: set[Figure],
    calendar: Calendar,
    record: Record,
) -> Discounts:
    """`prices` are figures that their context makes rates; a discount's table may hold some."""
    about = [each for each in sentences if "discount" in each.subjects]
    reader = _Reader(Discounts(record), calendar)
    for index, sentence in enumerate(about):
        words = sentence.words
        if not words.has("DISCOUNT DISCOUNT_RATE SUBTRACT") and (
            words.has("NAMED_FEE SURCHARGE FLOOR") or words.find("(?<!PERCENT WO) [ADD BILL]")
        ):
            continue
        if words.find("YEN NO [NAMED_FEE UNKNOWN] PLAIN? WO [ADD BILL]"):
            continue
        for unit in record.open_figures(sentence, "FIGURE NUM"):
            before = words.before(unit)
            is_cap = (_is_cap(before, words.after(unit)) or _is_the_lesser(sentence, unit)) and (
                unit.concept != "PERCENT"
                or (
                    _is_of_all(sentence)
                    and (before[-5:] + words.after(unit)[:3]).find("CAP | OVER") is not None
                    and not words.after(unit).starts("OPEN")
                )
            )
            is_price = sentence.figure(unit) in prices and not (
                is_cap or before[-8:].find("DISCOUNT (?![AFTER EARLIER])")
            )
            if is_price or unit.value == 0:
                continue
            name = _name(sentence, unit)
            if is_cap:
                reader.caps.append((sentence, unit, name, next(reversed(reader.discounts.found), None)))
            elif words.has("DISCOUNT DISCOUNT_RATE SUBTRACT") or unit.is_("PERCENT") or not sentence.is_full:
                reader.size(name or _name_nearby(about, index), sentence, unit)
    reader.read_caps()
    read_terms(reader.discounts, about, roundings, calendar)
    return reader.discounts


@dataclass
class _Reader:
    discounts: Discounts
    calendar: Calendar
    caps: list[tuple[Sentence, Unit, str | None, str | None]] = field(
        default_factory=list
    )  # with the name given, and the last sized

    def size(self, name: str, sentence: Sentence, unit: Unit) -> None:
        record, found = self.discounts.record, self.discounts.found
        before, after = sentence.words.before(unit), sentence.words.after(unit)
        is_per_m3 = before[-4:].has("PER_M3") or after.starts("PER_M3")
        is_factor = unit.is_("NUM") and (unit.value or 1) < 1 and not is_per_m3  # 料金に0.03を乗じ
        is_in_percent = unit.is_("NUM") and any(
            heads_percentages(cell.text) for cell in sentence.headers[-2:]
        )
        kind = (
            "rate"
            if unit.is_("PERCENT") or is_factor or is_in_percent
            else "per_m3"
            if is_per_m3
            else "amount"
        )
        figure = sentence.figure(unit)
        if not figure:
            return
        if kind == "rate" and _is_of_all(sentence) and len(found) > 1 and before.has("SUM"):
            rates = [record.values.get(f"{self.discounts.path(each)}.rate") for each in found]
            if all(rates) and sum(filter(None, rates)) == unit.value:
                record.dismiss(sentence, unit, "repeated")
                return
        if name == UNNAMED and set(found) - {name}:
            named = self.discounts.concerned(sentence)
            if len(named) != 1:  # which of the named ones it sizes is not known
                record.reject(figure, "discount")
                return
            name = named[0]
        found.setdefault(name, sentence)
        record.put(f"{self.discounts.path(name)}.name", name)
        path = self._path(name, sentence, unit)
        if any(f"{path}.{other}" in record.values for other in _SIZES if other != kind):
            record.reject(figure, "discount", only=self.discounts.reach([name]))
            return
        record.take(
            f"{path}.{kind}", sentence, unit, unit.value / 100 if is_in_percent and unit.value else None
        )
        sentence.explain(OF_DISCOUNTS)
        if kind != "rate":
            self._side(name, sentence, unit)

    def read_caps(self) -> None:
        record = self.discounts.record
        take_turns = len({latest for *_, latest in self.caps}) > 1  # each discount is followed by its own cap
        for sentence, unit, named, latest in self.caps:
            sentence.explain(f"{OF_DISCOUNTS} CAP OVER AT_LEAST PICK CHOICE EQUAL UP_TO")
            if _is_of_all(sentence) and len(self.discounts.found) > 1:
                record.take(
                    "combination.rate_cap" if unit.is_("PERCENT") else "combination.cap", sentence, unit
                )
                sentence.explain("SUM TOGETHER REGARDLESS")
                for each in self.discounts.found:
                    self._side(each, sentence, unit)
                continue
            name = (
                named
                or (
                    latest
                    if (take_turns and not sentence.is_full)
                    or (take_turns and sentence.clause is self.discounts.found[latest or ""].clause)
                    else None
                )
                if latest
                else named
            )
            for each in [name] if name in self.discounts.found else self.discounts.concerned(sentence):
                record.take(f"{self._path(each, sentence, unit)}.cap", sentence, unit)
                self._side(each, sentence, unit)

    def _path(self, name: str, sentence: Sentence, unit: Unit) -> str:
        """The discount's, or that of the season which the figure is for."""
        words = sentence.words
        before, trailer = (
            words.before(unit),
            words.after(unit).starts("BASIS? OPEN [SEASON MONTHS] [^OPEN CLOSE]* CLOSE"),
        )
        whens = "SEASON MONTHS ALL_YEAR"
        near = (
            trailer.units
            if trailer
            else before.since("FIGURE")
            if before.since("FIGURE").has(whens) or not before.has(whens)
            else before
        )
        if (
            not near.has(whens)
            and len(words.all("PERCENT") or words.all("YEN")) == 1
            and unit is words.first("FIGURE")
        ):
            near = words
        near = Words(
            each for each in near if not (each.is_("MONTHS") and not each.value)
        )  # a day is no season
        return self.discounts.season_path(name, sentence, near, self.calendar)

    def _side(self, name: str, sentence: Sentence, unit: Unit) -> None:
        trailer = sentence.words.after(unit).starts("BASIS? OPEN [^OPEN CLOSE]* CLOSE")
        if side := (trailer.units if trailer else sentence.words.before(unit)[-6:]).last("SIDE"):
            self.discounts.record.state(f"{self.discounts.path(name)}.side", side.value, sentence, side)


def _is_cap(before: Words, after: Words) -> bool:
    repeats = before.ends("[OVER AT_LEAST] NO? [IF MONTH] [HA NO]? COMMA? (DISCOUNT [HA WO] COMMA?)?")
    return bool(before.since("FIGURE").has("CAP") or after.starts(_CAP_AFTER) or repeats)


def _is_the_lesser(item: Sentence, unit: Unit) -> bool:
    """次のいずれか小さい額, over a share of the charge and an amount: the amount caps the share."""
    lead = item.lead
    choice = lead.words.first("CHOICE") if lead and lead.announces and not item.is_full else None
    if not (lead and choice and choice.value == "lesser" and unit.is_("YEN")) or item.words.has("PER_M3"):
        return False
    others = (each for each in (item.previous, item.following) if each and each.lead is lead)
    if is_a_cap := any(each.words.has("PERCENT") for each in others):
        lead.claim(choice)
    return is_a_cap


def _is_of_all(sentence: Sentence) -> bool:
    """It speaks of several discounts taken together."""
    return not sentence.in_table and bool(
        sentence.words.find(
            "TOGETHER (?!CUSTOMER) | DISCOUNT NO AMOUNT NI REGARDLESS"
            " | [DISCOUNT DISCOUNT_RATE] [NO WO] SUM | SUM NO? [DISCOUNT DISCOUNT_RATE]"
        )
    )


def _names(words: Words) -> list[str]:
    return [unit.value for unit in words.all("DISCOUNT DISCOUNT_RATE") if unit.value]


def _name(sentence: Sentence, unit: Unit) -> str | None:
    cells = {
        cell: words_in(cell, sentence.lexicon)
        for cell in sentence.headers
        if len(cell.text) <= _LONGEST_LABEL
    }
    named = [cell for cell, words in cells.items() if _names(words) and not words.has("CAP DISCOUNT_RATE")]
    if labels := named or [cell for cell, words in cells.items() if not words.has(_COLUMN)]:
        return tidy(labels[0].printed())
    names = _names(sentence.words.before(unit))[-1:] or _names(sentence.words.after(unit))[:1]
    return names[0] if names else None


def _name_nearby(about: list[Sentence], index: int) -> str:
    """From a heading above, or from a sentence of the same clause."""
    sentence = about[index]
    clause = sentence.clause
    own = words_in(clause.title, sentence.lexicon) if clause.title else Words()
    earlier = [each.words for each in about[max(0, index - 6) : index] if each.clause is clause]
    beside = [each.words for each in about[max(0, index - 1) : index] if each.clause.parent is clause.parent]
    later = [
        each.words
        for each in about[index + 1 : index + 3]
        if each.clause is clause and not each.words.has("PERCENT")
    ]
    for words in (own, *reversed(earlier), sentence.headings, *beside, *later):
        if names := _names(words):
            return names[-1]
    everywhere = {name for each in about for name in _names(each.words)}
    return everywhere.pop() if len(everywhere) == 1 else UNNAMED
