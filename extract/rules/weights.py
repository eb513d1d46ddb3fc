"""The fuels and their weights in the average fuel price (平均原料価格)."""

from decimal import Decimal

from extract.language.formulas import Expr
from extract.language.words import Unit, Words
from extract.ledger.record import Record
from extract.structure.sentence import Sentence
from tariffs.model import Fuel

_HEAVIEST = 20  # a slipped decimal point is still read, for the checks to judge
_WEIGHTS = "NUM PERCENT FRACTION"


def read_weights(about: list[Sentence], legend: dict[str, Expr], record: Record) -> None:
    symbols = _symbols(about, legend)
    order: list[Fuel] = []
    for sentence in about:
        units = [u for u in record.open_figures(sentence, _WEIGHTS) if (u.value or 0) < _HEAVIEST]
        for unit, previous in zip(units, [None, *units], strict=False):
            lead = sentence.words.before(unit)
            fuel = _respectively(sentence.words, units, unit) or _weighed(
                sentence, unit, lead.after(previous) if previous else lead, symbols
            )
            if fuel:
                order += [fuel] * (fuel not in order)
                record.put(f"adjustment.weights.{order.index(fuel)}.fuel", fuel)
                record.take(f"adjustment.weights.{order.index(fuel)}.weight", sentence, unit)
    named = [
        (each, unit)
        for each in about
        for unit in each.words.all("FUEL")
        if each.speaks_of("AVERAGE") or _is_price(unit)
    ]
    if not order and len({unit.value for _, unit in named}) == 1:
        sentence, unit = named[0]
        record.state("adjustment.weights.0", {"fuel": unit.value, "weight": Decimal(1)}, sentence, unit)
    elif order and (
        unweighed := [(each, unit) for each, unit in named if unit.value not in order and _is_price(unit)]
    ):
        record.flag(
            "missing", "adjustment", [unweighed[0][0].locate(unweighed[0][1])], field="adjustment.weights"
        )


def _is_price(fuel: Unit) -> bool:
    return any(part.is_("PRICE") for part in fuel.within())


def _symbols(about: list[Sentence], legend: dict[str, Expr]) -> dict[str, Fuel]:
    """A in "A:LNGの平均価格", and α in "A×α" or "LNG平均価格×α"."""
    symbols = {name: expr.unit.value for name, expr in legend.items() if expr.unit and expr.unit.is_("FUEL")}
    for words in (each.words.without("BASIS") for each in about):
        for found in words.matches("fuel:FUEL CLOSE? [TIMES OPEN] symbol:SYMBOL"):
            symbols.setdefault(found["symbol"].text, found["fuel"].value)
    for words in (each.words for each in about):
        for found in words.matches("one:SYMBOL CLOSE? [TIMES AND] OPEN? other:SYMBOL"):
            one, other = found["one"].text, found["other"].text
            if known := symbols.get(one) or symbols.get(other):
                symbols = {one: known, other: known} | symbols
    return symbols


def _weighed(sentence: Sentence, unit: Unit, lead: Words, symbols: dict[str, Fuel]) -> Fuel | None:
    term = lead[:-1].since("PLUS EQUALS") + lead[-1:]
    named = term.ends(
        "symbol:SYMBOL (CLOSE? TIMES | NO? [AMOUNT WEIGHT]? (OPEN [^OPEN CLOSE]* CLOSE)? [EQUALS COLON HA]?)"
    )
    if named and named["symbol"].text in symbols:
        return symbols[named["symbol"].text]
    following = sentence.words.after(unit).starts(
        "(TIMES [OPEN BASIS NO]* | (?=SYMBOL (PLUS | $))) factor:[FUEL SYMBOL]"
    )
    if following and not term.ends("TIMES"):
        factor = following["factor"]
        return factor.value or symbols.get(factor.text)
    fuel = term.last("FUEL")
    if fuel and (
        sentence.in_table
        or term.ends("[TIMES NI NO]")
        or term.has("WEIGHT SHARE")
        or len(term.after(fuel)) <= 4
    ):
        named_last: Fuel = fuel.value
        return named_last
    return None


def _respectively(words: Words, weights: list[Unit], unit: Unit) -> Fuel | None:
    """LNGとLPGに、それぞれ0.9476及び0.0569を乗じ: the weights follow all the fuels, in their order."""
    fuels: list[Fuel] = list(dict.fromkeys(fuel.value for fuel in words.before(weights[0]).all("FUEL")))
    return fuels[weights.index(unit)] if words.has("EACH") and len(fuels) == len(weights) > 1 else None
