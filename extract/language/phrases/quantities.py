"""Quantities, shares and what an amount is for: 20㎥, 2分の1, 1.6倍, 1か月につき, 100円ごとに."""

from decimal import Decimal
from fractions import Fraction
from typing import Any

from extract.language.phrases.grammar import REJECT, Rule
from extract.language.words import Match

_LARGEST_STEP = 1000
_LARGEST_COEFFICIENT = 10


def is_round(value: object) -> bool:
    """0.01, 1, 10, 100 or 1,000: a figure that can be the unit of a rounding or of a formula."""
    return (
        isinstance(value, Decimal)
        and 0 < value <= _LARGEST_STEP
        and value.normalize().as_tuple().digits == (1,)
    )


def _step(found: Match) -> Any:
    return found["yen"].value if is_round(found["yen"].value) else REJECT


def _hundredth(found: Match) -> Any:
    return Decimal(100) if found["share"].text == "100分の1" else REJECT


def _restated(found: Match) -> Any:
    """A coefficient, with a bracket that works it out or gives it for another step."""
    own, inner, by = found["own"].value, found["inner"].value, found.get("by") or found["step"]
    if not (own and inner and by.value and own < _LARGEST_COEFFICIENT):
        return REJECT
    if by.is_("STEP"):
        step = found.before.ends("step:STEP")
        return own if step and own * by.value == inner * step["step"].value else REJECT
    return own if own == inner * by.value and found.before.ends("SIDE NO? COEFFICIENT?") else REJECT


def _share(part: Decimal | None, whole: Decimal | None) -> Any:
    return Fraction(part) / Fraction(whole) if part is not None and whole else REJECT


_EACH = "(AND? PLAIN? METER ONE? COUNTER? | AND? ONE [COUNTER CONTRACT])"

RULES = (
    Rule("PER_MONTH", f"{_EACH}? (ONE [MONTHS_LONG MONTH] | MONTHLY | MONTH) COMMA? {_EACH}? PER"),
    Rule(
        "PER_MONTH",
        "ONE MONTHS_LONG (?![EARLIER AFTER ORDINAL SHIFT]) | SLASH ONE? [MONTH MONTHS_LONG] | MONTHLY"
        " | ONE MONTH (?=YEN | NO USAGE | BE | TO? DEEM | NO BASIC TIMES)",
    ),
    Rule("PER_MONTH", "(?<![NUMBER]) MONTH (?=YEN | CAP)"),
    Rule(
        "PER_METER",
        "PLAIN? METER ONE COUNTER PER? | (?<![EQUIPMENT UNKNOWN]) (?<!EQUIPMENT PLAIN) ONE"
        " [COUNTER CONTRACT PLAIN] PER",
    ),
    Rule("PER_M3", "(ONE | (?<!NUM)) M3 PER | (EN SLASH | SLASH) ONE? M3"),
    Rule("PER_TON", "EN? SLASH TON | ONE? TON PER?"),
    Rule("PER_DAY", "ONE DAY (PER | (?=PERCENT | PORTION | NI? PERCENT)) | SLASH DAY | DAILY"),
    Rule(
        "METER_SIZE",
        "(?<!NUMBERED) NUMBER number:DIVISION (?=[RELATION UNTIL FROM METER WO BASIC NUMBER FIGURE])",
        lambda found: None if found["number"].text == "号" else REJECT,
    ),
    Rule("BLOCK", "NUMBERED NUMBER [BLOCK STAGE]"),
    Rule(
        "QUARTER",
        "n:NUM MONTHS_LONG (PER | NI ONE OCCURRENCE)",
        lambda found: None if found["n"].value == 3 else REJECT,
    ),
    Rule("QUARTER", "YEAR n:NUM OCCURRENCE", lambda found: None if found["n"].value == 4 else REJECT),
    Rule("QUANTITY", "n:NUMBER M3", lambda found: found["n"].value),
    Rule(
        "FRACTION",
        "whole:NUMBER OUT_OF part:NUMBER",
        lambda found: _share(found["part"].value, found["whole"].value),
    ),
    Rule("FRACTION", "n:NUMBER TIMES_WORD", lambda found: _share(found["n"].value, Decimal(1))),
    Rule("FRACTION", "n:NUMBER TENTHS", lambda found: _share(found["n"].value, Decimal(10))),
    Rule(
        "STEP",
        "yen:YEN PER_TON? (OPEN [^OPEN CLOSE]{0,8} CLOSE)? NO? [PLAIN ADD_OR_SUBTRACT RISE FALL]{0,2} PER",
        _step,
    ),
    Rule(
        "FRACTION",
        "n:NUMBER (?=DISCOUNT)",
        lambda found: (
            _share(found["n"].value, Decimal(10))
            if found.after[0].text.startswith("割引")
            and found.after[0].start == found["n"].end
            and (found["n"].value or 0) < 10
            and not found.after[0].opens_line
            and found.before.ends("[GA WO HA]")
            else REJECT
        ),
    ),
    Rule("STEP", "(?<=SLASH) yen:YEN", _step),
    Rule("STEP", "(?<=GA) yen:YEN (?=[PLAIN ADD_OR_SUBTRACT RISE FALL] IF)", _step),
    Rule("STEP", "(?<=CHANGE NO) share:PERCENT (?=WO MULTIPLY | TO)", _hundredth),
    Rule("YEN", "own:YEN OPEN step:STEP? inner:YEN (TIMES by:NUM | (?<=STEP YEN)) CLOSE", _restated),
)
