"""Terms of several words, and words whose sense depends on their neighbours."""

from typing import Any

from extract.language.phrases.grammar import REJECT, Rule
from extract.language.words import Match


def _fuel(found: Match) -> str:
    """In LPG(プロパン) the bracket names the series."""
    return str(found.units.all("FUEL")[-1].value)


def _series(found: Match) -> Any:
    first, last = found.units.all("FUEL")
    return last.value if first.value in (last.value, "lpg") else REJECT


def _hereafter(found: Match) -> Any:
    return None if found.units[0].text == "以下" else REJECT


def _joined(found: Match) -> Any:
    following = found.after[0]
    return None if following.start == found.units[-1].end and not following.opens_line else REJECT


def _choice(found: Match) -> Any:
    """The 方 of 低い方 is no person."""
    return found.units[-1].value if len(found.units) > 1 or found.after[0].text == "方" else REJECT


def _other_months(found: Match) -> Any:
    """After a case that is no season, その他の月 is every other case."""
    is_of_cases = found.before.find("MONTH (HA | NI IF)") and not found.words.has("MONTHS TABLE")
    is_alone = len(found.words.all("SEASON")) == 1
    return None if found.units[0].text.endswith("の月") and is_of_cases and is_alone else REJECT


def _subscripted(found: Match) -> Any:
    letter, digit = found.units
    return None if len(digit.text) == 1 and letter.end == digit.start and not digit.opens_line else REJECT


def _no_usage(found: Match) -> Any:
    amount = found.get("amount")
    return REJECT if amount and amount.value else None


RULES = (
    Rule("FUEL", "FUEL OPEN FUEL CLOSE", _series),
    Rule("FUEL", "FUEL NO? [PER_TON PLAIN]? NO? PRICE | PRICE OPEN FUEL CLOSE", _fuel),
    Rule("FUEL", "MEAN FUEL", _fuel),
    Rule("NAME", "SEASON (?=[EQUIPMENT CONTRACT]) | [CHARGE NAMED_FEE GENERAL_RATES] (?=CONTRACT)", _joined),
    Rule("NAMED_FEE", "EQUIPMENT USE PLAIN", lambda found: None if found.units[-1].text == "料" else REJECT),
    Rule("SYMBOL", "(?<!TABLE) SYMBOL NUMBER (?=TIMES NUM | [COLON HA]? FUEL)", _subscripted),
    Rule("SEASON", "SEASON (WO? EXCEPT)"),
    Rule("OTHERWISE", "SEASON (?=HA | NI IF)", _other_months),
    Rule("OTHER_MONTH", "(?<!THAT) EARLIER NO MONTH"),
    Rule("IF", "IF NI IF"),
    Rule("NEXT", "MOST NEAR"),
    Rule("WAY", "(?<=NEXT YEN NO UNIT NI) FRACTIONS | (?<=NEXT YEN UNIT NI) FRACTIONS", lambda _: "half-up"),
    Rule("DROPPED", "NEXT (?=YEN NO? UNIT NI WAY)"),
    Rule("DROPPED", "(?<=[ELAPSE PAY CONSENT NOTIFY REQUEST START]) THEN"),  # it orders no arithmetic
    Rule("OUTAGE", "(?<=PERIOD) [^IF COMMA]{0,8} UNUSABLE | UNUSABLE (?=DAY_COUNT)"),
    Rule("WORKDAY", "(THAT NO? DAY? NI | HOLIDAY NI) ARISE NOT ([NEXT FIRST] NO?)? [DAY NEXT_DAY]"),
    Rule(
        "DROPPED", "(?<=[AMOUNT YEN CLOSE]) ONLY (?=[^COMMA]{0,5} [ADD SUBTRACT ADD_OR_SUBTRACT] | LIKEWISE)"
    ),  # by that much
    Rule("DROPPED", "(?<=EQUIPMENT NI) ADD"),  # besides
    Rule("SEASONS", "SEASON [AND OR TO] SEASON (NO PLAIN | WO PLAIN)"),
    Rule(
        "UNKNOWN", "(?<=READING NO AMOUNT WO) INVOICE | (?<=[USAGE NOTIFY] WO) INVOICE"
    ),  # it receives no bill
    Rule("METER_FAULT", "READING [GA WO]? [DO MAY]? NOT"),
    Rule(
        "CHOICE",
        "(?<=[RATE BASE_RATE ADJUSTED_RATE CHARGE]) NO? PICK (?=[NI WO])",
        lambda found: found.units[-1].value,
    ),
    Rule("CHOICE", "[EITHER MOST] PICK | AMONG PICK | (?<!FROM) PICK (?=CUSTOMER [NI WO DE NO])", _choice),
    Rule("CHARGE", "(?<=[THIS_MONTH OTHER_MONTH PER_MONTH] NO) BILL (?=[FROM NI HA WO])"),  # その月のご請求
    Rule("DROPPED", "LIKEWISE (?=NI? [PLAIN SHARE FORMULA COMPUTE DAY CONTRACT])"),
    Rule("BAND", "TABLE SYMBOL | SYMBOL [TABLE CHARGE]"),
    Rule("OBLIGATION", "OBLIGATION [GA NO]? ARISE NO? DAY"),
    Rule("WORKDAY", "HOLIDAY (DE HA? NOT | EXCEPT NO) DAY"),
    Rule(
        "NO_USAGE",
        "USAGE [GA NO HA]? (amount:[QUANTITY NUM] (?!WO? [FROM OVER AT_LEAST]) | ZERO M3? | NOT)"
        " | USE [GA NO NI]? BE? NOT",
        _no_usage,
    ),
    Rule("NO_USAGE", "amount:QUANTITY (?!WO? [FROM OVER AT_LEAST MINUS UP_TO BELOW])", _no_usage),
    # 以下 and 以上 after no quantity point into the text; いただく after a verb is only polite.
    Rule("DROPPED", "((?<=[OPEN STOP_MARK COMMA WO HA]) | ^) UP_TO COMMA? LIKEWISE?", _hereafter),
    Rule("DROPPED", "(?<=[NOTIFY REQUEST CONSENT PAY USE METHOD]) BILL"),
    Rule("DROPPED", "(?<=THAT) IF | UP_TO (?=DEFINED_IN)"),
    Rule("DROPPED", "OPEN [FORMULA PLAIN] CLOSE"),
)
