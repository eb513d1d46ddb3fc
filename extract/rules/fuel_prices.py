"""The base price (基準平均原料価格) and the cap on the average fuel price."""

from decimal import Decimal

from extract.language.words import Unit, Words
from extract.ledger.record import Record
from extract.structure.sentence import Sentence

_SMALLEST = 2000
_BASE, _CAP = "adjustment.base_price", "adjustment.cap"
_ASIDE = "PER_TON? (OPEN [^OPEN CLOSE]* CLOSE)?"
_OF_THE_BASE = "BASE_PRICE AVERAGE FUEL_PRICE FUEL ADJUST STATISTICS DATED_MONTH FIRST"
_OF_THE_CAP = (
    "CAP AVERAGE BASE_PRICE FUEL_PRICE ADJUST ADJUSTED_RATE CHANGE AT_LEAST OVER UP_TO EQUAL PICK CHOICE"
    " REPLACE"
)


def read_fuel_prices(about: list[Sentence], record: Record) -> None:
    """The base price by its name first, since 63,480円以上の場合 alone could be a cap."""
    for is_named in (True, False):
        for sentence in about:
            for unit in record.open_figures(sentence, "YEN NUM"):
                is_price = sentence.words.has("QUANTITY BAND") or (
                    sentence.in_table and sentence.words.has("BASIC")
                )
                if (unit.value is None or unit.value >= _SMALLEST) and not is_price:
                    _read(sentence, unit, is_named, record)
    for sentence in about:
        _read_multiple(sentence, record)
        if denied := sentence.words.find("[CAP FLOOR] [HA WO] [PLAIN ARISE]? NOT | CAP [HA WO] END"):
            if denied.units.has("FLOOR") or _CAP not in record.values or sentence.words.has("DISCOUNT"):
                sentence.claim(denied.units)
                sentence.explain(_OF_THE_CAP)
            else:
                sentence.doubt(*denied.units)


def read_named_base(about: dict[Sentence, Words], record: Record, scale: int) -> None:
    """With a `scale` of 1,000 the formula is in yen a kilogram, and so must the base price be."""
    for sentence, words in about.items():
        for unit in (each for each in record.open_figures(sentence, "YEN NUM") if each in words):
            before, after = words.before(unit), words.after(unit)
            is_moved_from = before.ends("[AVERAGE FUEL_PRICE] GA PLAIN NO") and after.starts("PER_TON? FROM")
            if unit.value and (is_moved_from or _is_named_base(before.without("KILOGRAM ONE PER"), after)):
                if (unit.value < _SMALLEST) == (scale > 1):
                    record.take(_BASE, sentence, unit, (unit.value * scale).normalize() + 0)
                    sentence.explain(_OF_THE_BASE)
                elif figure := sentence.figure(unit):
                    record.reject(figure, "adjustment", _BASE)


def _read(sentence: Sentence, unit: Unit, is_named: bool, record: Record) -> None:
    before, after = sentence.words.before(unit), sentence.words.after(unit)
    if before.ends("FORMER NO? CAP .{0,4}"):
        record.dismiss(sentence, unit, "superseded")
    elif _is_named_base(before, after):
        record.take(_BASE, sentence, unit)
        sentence.explain(_OF_THE_BASE)
    elif is_named:
        return
    elif unit.value is not None and unit.value == record.values.get(_BASE) and not sentence.words.has("CAP"):
        record.dismiss(sentence, unit, "repeated")
    elif field := _field(sentence, unit, before, after, record.values.get(_CAP)):
        record.take(field, sentence, unit)
        sentence.explain(_OF_THE_CAP if field == _CAP else _OF_THE_BASE)
        if field == _CAP:
            sentence.claim(*sentence.words.matches("REF NI REGARDLESS | OVER [PORTION PART] HA APPLY NOT"))
            if after.starts(f"{_ASIDE} [WO NI]? [AT_LEAST OVER]") and (kept := after.first("AS_IT_IS")):
                sentence.doubt(kept)


def _is_named_base(before: Words, after: Words) -> bool:
    named = before.ends("BASE_PRICE CLOSE? [NO BE OPEN CLOSE PER_TON HA COMMA COLON EQUALS AMOUNT PRICE]*")
    return bool(
        (named and not named.before.ends("CAP .{0,2} OPEN"))
        or before.ends("[AVERAGE FUEL_PRICE] CLOSE? MINUS")
        or (before.ends("AVERAGE GA") and after.starts("WO BELOW IF [^IF]* ADJUSTMENT WO SUBTRACT"))
        or after.starts(
            f"PER_TON? MINUS AVERAGE | {_ASIDE} (BE COMMA THAT)? WO COMMA? BASE_PRICE BE"
            f" | PER_TON? OPEN BASE_PRICE [CLOSE BE]"
        )
    )


def _field(sentence: Sentence, unit: Unit, before: Words, after: Words, cap: Decimal | None) -> str | None:
    terms = "CAP BASE_PRICE AVERAGE CHANGE FUEL"
    if sentence.words.has("DISCOUNT") and not sentence.words.has("AVERAGE FUEL_PRICE BASE_PRICE"):
        return None
    term = (before.outside_brackets() if not before.opening() else before).last(terms)
    if term and before.before(term).ends("CAP [NO BE]?"):
        term = before.last("CAP")
    term = term or (None if before.has("CHARGE BASIC") else sentence.headings.last(terms))
    is_base = term is not None and term.is_("BASE_PRICE")
    is_said_twice = sum(each.value == unit.value for each in sentence.words.all("YEN")) > 1
    if (
        (term and term.is_("CAP"))
        or (not is_base and (is_said_twice or sentence.headings[-3:].has("CAP")))
        or (cap and (unit.value == cap or before.ends("IF .{0,6} | AVERAGE WO")))
        or before[-6:].has("FRACTION PERCENT")
        or before.ends("NUM EQUALS")
        or after.starts(
            f"{_ASIDE} ([WO NI GA DE FROM]? ([AT_LEAST OVER UP_TO CAP] | PICK) | UNTIL BE"
            f" | TO? NO? AMONG? COMMA? [CHOICE PICK])"
        )
    ):
        return _CAP
    # The one fuel price that the average is compared with, whatever it is called.
    return (
        _BASE
        if is_base or after.starts(f"{_ASIDE} ([TO FROM] NO? [DIFFERENCE CHANGE] | WO PLAIN BE)")
        else None
    )


def _read_multiple(sentence: Sentence, record: Record) -> None:
    """A cap given as 基準平均原料価格の1.6倍, alone or beside its figure."""
    found = sentence.words.find(
        f"(([BASE_PRICE THAT] {_ASIDE} | BASE_PRICE YEN) [NO TIMES NI]"
        f" | THAT) ABOUT_WORD? times:[FRACTION PERCENT NUM] (WO MULTIPLY)?"
    )
    if not found or not found["times"].value or not 1 < found["times"].value < 10:
        return
    unit, base = found["times"], record.values.get(_BASE)
    sentence.claim(found.units)
    sentence.explain(_OF_THE_CAP)
    record.dismiss(sentence, unit, "repeated")
    if _CAP not in record.values and base:
        times = Decimal(unit.value.numerator) / unit.value.denominator if unit.is_("FRACTION") else unit.value
        record.put(_CAP, (base * times).normalize() + 0, sentence.locate(unit, quote=True))
    elif _CAP not in record.values:
        sentence.doubt(unit)
