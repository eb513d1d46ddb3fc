"""References to clauses and laws: 第8条第2項, 別表2(1), 9の規定."""

from typing import Any

from extract.language.phrases.grammar import REJECT, Rule, whole
from extract.language.words import Match


def _numbered(found: Match) -> Any:
    unit = found["n"]
    is_subclause = (
        len(unit.text) == 3 and unit.text[1] == "." and unit.text[0] != "0" and (unit.value or 0) >= 2
    )  # 5.2
    return None if whole(unit, 1, 99) or is_subclause else REJECT


_NO_OPERAND = "(?<![OPERATION OUT_OF EQUALS RELATION NUMBERED])"
_CITED = "(NO | DE (?!DIVIDE) | FOLLOW | NI LIKEWISE | DEFINED_IN | TO? NO? [SUM DIFFERENCE])"

RULES = (
    Rule("LAW", "ERA? NUMBER YEAR .{0,3} [LAW TERMS] NUMBERED NUMBER DIVISION"),
    Rule(
        "REF",
        "NUMBERED? NUMBER DIVISION (NO NUMBER (?![DAY MONTH MONTHS_LONG M3 YEAR COUNTER]))?",
        lambda found: None if found.units[0].is_("NUMBERED") or "号" not in found.units[1].text else REJECT,
    ),
    Rule(
        "REF",
        "SCHEDULE (NUMBERED? n:NUMBER (?![DAY MONTH MONTHS_LONG M3 YEAR DIVISION COUNTER])"
        " (NO NUMBER (?![DAY MONTH MONTHS_LONG M3]))?)?",
    ),
    Rule("REF", "OPEN n:NUMBER CLOSE", _numbered),
    Rule("REF", "NUMBERED n:NUMBER (?=[NO DE DEFINED_IN FOLLOW AND OR NI WO])", _numbered),
    Rule(
        "REF",
        "OPEN REF CLOSE | (?<!OPEN) REF CLOSE (?=NO) | NUMBERED NUMBER FORMULA"
        " | FORMULA NUMBER (?![TIMES SLASH PLUS])",
    ),
    Rule("REF", "(?<![OPERATION]) n:NUMBER (?=REF|DEFINED_IN)", _numbered),
    Rule("REF", "(?<=TERMS) n:NUMBER (?![DAY MONTH MONTHS_LONG YEAR])", _numbered),
    Rule(
        "REF",
        f"{_NO_OPERAND} n:NUMBER MINUS NUMBER (?=[NO DE FOLLOW REF DEFINED_IN AND OR WO NI TO])",
        _numbered,
    ),
    Rule(
        "REF",
        f"{_NO_OPERAND} n:NUMBER (?={_CITED} | [AND OR TO FROM COMMA] (REF | NUMBER (UNTIL | {_CITED}))"
        f" | UNTIL [NO DE NI])",
        _numbered,
    ),
    Rule("REF", "(?<=TIMES) n:NUMBER (?=NO TERM)", _numbered),
    Rule("REF", "REF (NO? REF)* (FROM REF+ UNTIL)? DEFINED_IN?"),
)
