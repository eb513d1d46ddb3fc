"""The fuels and their weights in the average fuel price (平均原料価格)."""

import re
from decimal import Decimal

from extract.ledger.record import Record
from extract.statements import Statement
from extract.text.passage import Mention
from extract.vocabulary import AVERAGE
from tariffs.model import Fuel

# In "LPG(プロパン)" the bracket names the series.
FUEL = re.compile(
    r"(?:LPG|LPガス|液化石油ガス)?\(?(?:プロパン|ブタン)|LNG|液化天然ガス(?:\(LNG\))?|LPG|液化石油ガス(?:\(LPG\))?|LPガス"
)
_SYMBOL = r"(?:[α-ω]|(?<![A-Za-z])[A-Za-z](?![A-Za-z])|[a-z](?=[A-Z][:=は])|(?<=[×*][a-z])[A-Z](?=[:=は]))"
_PRODUCT = re.compile(rf"({_SYMBOL})\)?[×x*・]\(?({_SYMBOL})")
_NAMED = re.compile(rf"({_SYMBOL})(?:[=:は ]|の?(?:数?値|係数|構成比率?|比率)は?|\([^()]{{0,12}}\)[=:]?)?$")
_TIMES_SYMBOL = re.compile(rf"({_SYMBOL})\)?[×x*] ?$")
_LISTED = re.compile(rf"([A-Zα-ω])(?:[^A-Za-z×=][^×=]{{0,20}}?)?({FUEL.pattern})")  # B トン当たりLPG平均価格
_WORDED = re.compile(r"[×x*] ?$|[にの]$|構成|係数|比率|ウエイト|ウェイト|割合")
_HEAVIEST = 20  # a slipped decimal point is still read, for the checks to judge


def _fuel(name: str) -> Fuel:
    return (
        "propane"
        if "プロパン" in name
        else "butane"
        if "ブタン" in name
        else "lng"
        if re.search("LNG|天然", name)
        else "lpg"
    )


def read_weights(statements: list[Statement], record: Record) -> None:
    """`statements` are those about the adjustment."""
    symbols = _symbols(statements)
    order: list[Fuel] = []
    for statement in statements:
        position = 0
        for mention in statement.mentions:
            figure = mention.figure
            if figure.kind == "yen" or not record.is_open(figure) or (figure.value or 0) >= _HEAVIEST:
                continue
            fuel = _weighed(mention, mention.text[position : mention.start], symbols, statement.in_table)
            fuel = _respectively(mention, statement) or fuel
            position = mention.end
            if fuel:
                order += [fuel] * (fuel not in order)
                record.put(f"adjustment.weights.{order.index(fuel)}.fuel", fuel)
                record.bind(f"adjustment.weights.{order.index(fuel)}.weight", figure)
    named = [(_fuel(m[0]), each, m) for each in statements for m in FUEL.finditer(each.text)]
    defining = [
        entry
        for entry in named
        if re.search(AVERAGE, entry[1].text + entry[1].headings) or _is_term(entry[2])
    ]
    fuels = {fuel for fuel, _, _ in defining}
    if not order and len(fuels) == 1:
        fuel, statement, found = defining[0]
        record.put(
            "adjustment.weights.0",
            {"fuel": fuel, "weight": Decimal(1)},
            statement.passage.locate(*found.span()),
        )
    elif order and (
        unweighed := [entry for entry in defining if entry[0] not in order and _is_term(entry[2])]
    ):
        record.flag(
            "missing",
            "adjustment",
            [unweighed[0][1].passage.locate(*unweighed[0][2].span())],
            field="adjustment.weights",
        )


def _is_term(found: re.Match[str]) -> bool:
    return bool(re.match(r"[^、。]{0,6}価格", found.string[found.end() : found.end() + 8]))


def _symbols(statements: list[Statement]) -> dict[str, Fuel]:
    """A in "A:LNGの平均価格", and α in "A×α" or "LNG平均価格×α"."""
    symbols: dict[str, Fuel] = {}
    for statement in statements:
        text = statement.text
        for found in re.finditer(rf"({_SYMBOL})[:=は]((?:(?!{_SYMBOL}[:=は])[^:=。]){{0,60}})", text):
            if fuel := FUEL.search(found[2]):
                symbols.setdefault(found[1], _fuel(fuel[0]))
        for paragraph, _, _ in statement.passage.spans:
            if listed := _LISTED.match(paragraph.text):
                symbols.setdefault(listed[1], _fuel(listed[2]))
        for fuel in FUEL.finditer(text):
            if factor := re.compile(rf"[^+=:。]{{0,10}}?(?:[×*]|価格x|\()({_SYMBOL})").match(
                text, fuel.end()
            ):
                symbols.setdefault(factor[1], _fuel(fuel[0]))
    for statement in statements:
        for one, other in _PRODUCT.findall(statement.text):
            if known := symbols.get(one) or symbols.get(other):
                symbols = {one: known, other: known} | symbols
    return symbols


def _weighed(mention: Mention, lead: str, symbols: dict[str, Fuel], in_table: bool) -> Fuel | None:
    term = re.split(r"[+=](?!$)", lead)[-1]
    named = _TIMES_SYMBOL.search(term[-8:]) or _NAMED.search(term[-20:])
    if named and named[1] in symbols:
        return symbols[named[1]]
    following = re.match(r"[×x*]([^+。]{0,30})", mention.after)
    if following and not re.search("[×x*] ?$", term):
        symbol = re.match(rf"\(?({_SYMBOL})", following[1])
        fuel = FUEL.search(following[1])
        return symbols.get(symbol[1]) if symbol else _fuel(fuel[0]) if fuel else None
    fuels = list(FUEL.finditer(term[-120:]))
    if fuels and (in_table or _WORDED.search(term) or len(term[-120:]) - fuels[-1].end() <= 8):
        return _fuel(fuels[-1][0])
    return None


def _respectively(mention: Mention, statement: Statement) -> Fuel | None:
    """LNGとLPGに、それぞれ0.9476及び0.0569を乗じ: the weights follow all the fuels, in their order."""
    if "それぞれ" not in statement.text:
        return None
    weights = [each for each in statement.mentions if each.figure.kind != "yen"]
    lead = statement.text[: weights[0].start]
    fuels = list(dict.fromkeys(_fuel(found[0]) for found in FUEL.finditer(lead)))
    return fuels[weights.index(mention)] if len(fuels) == len(weights) > 1 else None
