"""Roundings (端数処理): a PLACE such as 1円未満 or 小数点第3位以下, and with its way, a ROUNDING."""

from decimal import Decimal
from typing import Any, NamedTuple

from extract.language.phrases.grammar import REJECT, Rule, whole
from extract.language.phrases.quantities import is_round
from extract.language.words import Match, Unit


class Place(NamedTuple):
    size: Decimal  # of the unit that is kept
    of: str | None = None  # yen or m3, where the words say


class Rounded(NamedTuple):
    place: Place
    way: str


def _sized(found: Match) -> Any:
    size = found["size"]
    value = {"EN": Decimal(1), "SEN": Decimal("0.01"), "M3": Decimal(1)}.get(size.concept, size.value)
    if size.is_("QUANTITY") and value is None:
        return Place(Decimal(1), "m3")  # blotted: the rule that takes it reports its field
    if size.is_("YEN QUANTITY") and not is_round(size.value):
        return REJECT
    is_dropped = (
        size.is_("SEN")
        and found.units.has("UNIT")
        and (found.units.has("UP_TO") or found.after.starts("NO FRACTIONS | HA WAY"))
    )
    if found.get("digit") or is_dropped:  # that digit itself goes
        value = Decimal(1) if size.is_("SEN") else value * 10
    return Place(value.normalize() + 0, "m3" if size.is_("QUANTITY M3") else "yen")


def _decimal(found: Match) -> Any:
    digits = whole(found["n"], 1, 6)
    keeps_it = found.get("kept") or found["word"].text == "桁"
    return Place(Decimal(1).scaleb(-digits + (not keeps_it))) if digits else REJECT


def _rounded(found: Match) -> Rounded:
    way = found.get("way")
    return Rounded(found["place"].value, way.value if way else "down")


def _by_its_half(found: Match) -> Any:
    """四捨五入 spelt out: from a half upwards it goes up, and below that down."""
    place = found["place"].value
    is_the_half = all(each.value == place.size / 2 for each in found.units.all("YEN"))
    ways = [
        (case["side"].is_("BELOW"), case["way"].value in ("down", "lesser"))
        for case in found.units.matches("side:[AT_LEAST BELOW YEN] NO? IF HA? way:[WAY PICK]")
    ]
    return Rounded(place, "half-up") if is_the_half and all(low == down for low, down in ways) else REJECT


_CASE = "NO? IF HA? WAY"
_SIZE = "size:[YEN EN SEN QUANTITY M3]"
# 1円未満「の端数が生じた場合には、その端数の金額を」切り捨てます
_BETWEEN = (
    "[NO FRACTIONS GA ARISE IF HA COMMA THAT AMOUNT WO DE NI PART BE COMPUTE UP_TO READOUT NOTIFY]{0,14}"
)


def is_modified(noun: Unit, text: str) -> bool:
    """By the words before it, as in 切り捨てた調整単価."""
    return not noun.opens_line and text[noun.start - 1] in "たの"


RULES = (
    Rule("PLACE", "digit:DIGIT UNTIL", lambda found: Place(Decimal(found["digit"].value), "yen")),
    Rule(
        "PLACE",
        "digit:DIGIT UP_TO? (?=[WO HA] WAY)",
        lambda found: Place(10 * Decimal(found["digit"].value), "yen"),
    ),
    Rule("PLACE", f"{_SIZE} PLACE_WORD (?=NI WAY)", _sized),
    Rule(
        "PLACE",
        f"{_SIZE} (PLACE_WORD? NI? BELOW | NO PLACE_WORD UNTIL | [WO NO]? UNIT (?:UP_TO|BELOW)?"
        f" | NO digit:PLACE_WORD UP_TO?)",
        _sized,
    ),
    Rule(
        "PLACE",
        "size:NUMBER DOLLAR NI? BELOW",
        lambda x: Place(x["size"].value) if is_round(x["size"].value) else REJECT,
    ),
    Rule("PLACE", f"UNIT [HA WO MO] COMMA? {_SIZE}", _sized),
    Rule(
        "PLACE",
        "DECIMAL UP_TO? HA? NUMBERED? n:NUMBER word:PLACE_WORD (NI? kept:[BELOW UNTIL] | UP_TO)?",
        _decimal,
    ),
    Rule("PLACE", "NUMBERED? n:NUMBER word:PLACE_WORD [UP_TO ONWARD]", _decimal),
    Rule("PLACE", "DECIMAL [UP_TO BELOW]?", lambda _: Place(Decimal(1))),
    Rule(
        "PLACE",
        "PLAIN n:NUMBER PLACE_WORD",
        lambda found: (
            Place(Decimal(10) ** int(found["n"].value), "yen")
            if found.units[0].text == "下" and whole(found["n"], 1, 3)
            else REJECT
        ),
    ),
    Rule(
        "ROUNDING",
        f"place:PLACE NO [PART FRACTIONS] GA (YEN AT_LEAST {_CASE} COMMA YEN BELOW | YEN BELOW {_CASE} COMMA"
        f" YEN AT_LEAST) {_CASE}",
        _by_its_half,
    ),
    Rule(
        "ROUNDING",
        "MOST NEAR place:PLACE (NO AMOUNT)?"
        " OPEN FRACTIONS GA YEN NO IF HA (WAY | PICK CUSTOMER) [NO AMOUNT BE STOP_MARK]* CLOSE NI FRACTIONS",
        _by_its_half,
    ),
    Rule(
        "ROUNDING",
        f"place:PLACE {_BETWEEN} (way:WAY | [BILL READOUT] NOT | (?<=FRACTIONS WO) EXCEPT)",
        _rounded,
    ),
    Rule("ROUNDING", "(FRACTIONS [HA WO])? way:WAY [DE COMMA]? place:PLACE", _rounded),
    # 10円未満を四捨五入し、10円単位とします
    Rule(
        "ROUNDING",
        "rounding:ROUNDING [COMMA DE]? place:PLACE",
        lambda found: (
            found["rounding"].value
            if found["rounding"].value.place.size == found["place"].value.size
            else REJECT
        ),
    ),
)
