"""References to clauses and laws: 第8条第2項, 別表2(1), 9の規定."""

from typing import Any

from extract.language.phrases.grammar import REJECT, Rule, whole
from extract.language.words import Match


def _numbered(found: Match) -> Any:
    return None if whole(found["n"], 1, 199) else REJECT


RULES = (
    Rule("LAW", "ERA? NUMBER YEAR .{0,3} [LAW TERMS] NUMBERED NUMBER DIVISION"),
    Rule("REF", "NUMBERED? NUMBER DIVISION (NO NUMBER (?![DAY MONTH MONTHS_LONG M3 YEAR COUNTER]))?", lambda found: None if found.units[0].is_("NUMBERED") or "号" not in found.units[1].text else REJECT),
    Rule("REF", "SCHEDULE (NUMBERED? n:NUMBER (?![DAY MONTH MONTHS_LONG M3 YEAR DIVISION COUNTER]) (NO NUMBER (?![DAY MONTH MONTHS_LONG M3]))?)?"),
    Rule("REF", "OPEN n:NUMBER CLOSE", _numbered),
    Rule("REF", "OPEN REF CLOSE | (?<!OPEN) REF CLOSE (?=NO) | NUMBERED NUMBER FORMULA | FORMULA NUMBER (?![TIMES SLASH PLUS])"),
    Rule("REF", "(?<![OPERATION]) n:NUMBER (?=REF|DEFINED_IN)", _numbered),
    Rule("REF", "(?<=TERMS) n:NUMBER (?![DAY MONTH MONTHS_LONG YEAR])", _numbered),
    Rule("REF", "(?<![OPERATION OUT_OF EQUALS RELATION]) n:NUMBER (?=(NO | DE [COMPUTE ADJUST] | [AND OR] (REF | NUMBER [NO DEFINED_IN DE]) | FOLLOW))", _numbered),
    Rule("REF", "REF (NO? REF)* (FROM REF+ UNTIL)? DEFINED_IN?"),
)  # fmt: skip
