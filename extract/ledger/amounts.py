"""Closing the amount ledger: what no rule took is set aside for a reason, or reported as unread."""

import re

from extract.language.words import Unit
from extract.ledger.bearing import bearing_of
from extract.ledger.record import Record
from extract.structure.clause_roles import is_occasional
from extract.structure.sentence import Sentence
from extract.text.passage import Figure, Passage
from tariffs.provenance import SetAsideReason

_MONEY = "TERM EN YEN"
_EVENTS = "START END STOP ERRAND"
_VISITS = f"{_EVENTS} WORKS SERVICE_FEE"
_A_CALL = re.compile(
    "(?:点検|調査|訪問|出動|(?:臨時|緊急)の?配送|作業)(?:[^、]{0,8}(?:とき|場合|際)|.{0,8}(?:つど|都度|1回))"
)
_AN_OUTLAY = re.compile("(?:設置|取得|購入)時?の?(?:価[額格]|費用?)(?!.*月)")
_EVERY_TIME = re.compile("たび|毎回|請求ごと")
# What would tie an amount to some month's bill.
_OF_A_BILL = (
    "(?!CHARGE | DUE_DATE | DEADLINE | HOLIDAY | FUEL) TERM | CHARGE [NI FROM HA]"
    " | [BASIS MONTHLY MONTH MONTHS THIS_MONTH PER_DAY ANNUAL EVERY_YEAR YEAR QUANTITY SUBTRACT PERIOD]"
    " | ONWARD | READING | READING_DAY | METHOD WO END"
    " | DURATION (?![PORTION AT_LEAST WO]) | PLAIN? WHILE | SPAN_WORD"
)


def close_amounts(sentences: list[Sentence], record: Record) -> None:
    parts = _parts_of_totals(sentences, record)
    for sentence in sentences:
        for mention in sentence.mentions:
            if not record.is_open(mention.figure):
                continue
            unit = next((each for each in sentence.words if each.start <= mention.start < each.end), None)
            is_restated = unit and unit.is_("YEN") and unit.start < mention.start
            reason = "repeated" if is_restated else _reason(sentence, unit)
            if reason := reason or ("derived" if mention.figure in parts else None):
                record.set_aside(mention.figure, reason)
            elif (
                mention.figure.kind != "bare"
                or (sentence.speaks_of(_MONEY) and sentence.role == "monthly")
                or (sentence.in_table and sentence.speaks_of(_MONEY))
            ):
                affects, only = bearing_of(sentence, record)
                record.reject(mention.figure, affects, only=only)


def _reason(sentence: Sentence, unit: Unit | None) -> SetAsideReason | None:
    words = sentence.words
    if unit is None:
        return None
    before, after = words.before(unit), words.after(unit)
    if unit.is_("PLACE ROUNDING STEP TAX_FACTOR"):
        return "rounding-unit"
    if sentence.role == "subsidy":
        return "subsidy"
    bracket = before.opening()
    if sentence.role == "example" or (bracket and words.after(bracket).starts("ILLUSTRATION")):
        return "example"
    if is_occasional(sentence.role):
        return (
            "condition"
            if sentence.role in ("heat-shortfall", "meter-error") and not unit.is_("YEN")
            else "other-fee"
        )
    is_for_an_event = (
        sentence.role != "monthly"
        and not words.has("PER_MONTH")
        and (words.has("START END STOP") or (after.starts("UNTIL") and words.has("COUNTER")))
    )
    if (unit.is_("YEN") and is_for_an_event) or (
        unit.is_("YEN") and after.starts("UNTIL") and before.ends("ONE COUNTER")
    ):
        return "other-fee"
    if (
        unit.is_("YEN")
        and words.has("OCCURRENCE")
        and sentence.speaks_of("SERVICE_FEE ERRAND DEEM")
        and not words.has("PER_MONTH")
    ):
        return "other-fee"
    if unit.is_("YEN") and _is_for_an_event(sentence, unit):
        sentence.role = "fee"
        return "other-fee"
    if _is_what_a_thing_cost(sentence):
        return "other-fee"
    is_measure = (
        before.has("MEASURE LOAD_FACTOR HEAT METER_FAULT CONTRACT_QUANTITY CONTRACT_FLOW ANNUAL")
        or before.ends("USAGE NO")
        or after.starts("[AT_LEAST UP_TO BELOW]")
        or (after.starts("WO [OVER BELOW]") and sentence.role != "monthly" and not words.has("TERM"))
    )
    if (
        unit.is_("PERCENT")
        and is_measure
        and (
            sentence.role != "monthly" or not words.has("SURCHARGE ADD SUBTRACT") or after.starts("RELATION")
        )
    ):
        return "condition"
    if unit.is_("PERCENT") and not _is_near_money(sentence):
        return "condition"
    if (
        unit.value == 100
        and unit.is_("YEN")
        and "adjustment" in sentence.subjects
        and words.has("AVERAGE CHANGE FUEL_PRICE DIFFERENCE")
    ):
        return "rounding-unit"
    is_dated = (words.has("DATED_MONTH THIS_MONTH OTHER_MONTH") or words.find("MONTHS NO")) and not after.has(
        "ADD BILL"
    )
    if is_dated and before[-12:].has("AVERAGE FUEL_PRICE ADJUSTMENT ADJUSTED_RATE FUEL"):
        sentence.role = "example"
        return "adjusted-rate"
    return None


def _is_near_money(sentence: Sentence) -> bool:
    """A share of the gas, of the air or of a day is no share of a bill."""
    near = filter(None, (sentence, sentence.lead, sentence.before_in_clause))
    signs = f"{_MONEY} ADD SUBTRACT MULTIPLY TIMES SURCHARGE WAIVE BILL PAY NAMED_FEE COST SIDE"
    return bool(sentence.subjects) or any(each.speaks_of(signs) for each in near)


def _is_for_an_event(sentence: Sentence, amount: Unit) -> bool:
    """It is due when something is done (再開する際は, 点検1回につき), or is named for that (出張費)."""
    words = sentence.words
    is_then = words.find(f"[{_VISITS}] [^COMMA]{{0,5}} (IF | OCCURRENCE) | OCCURRENCE [^COMMA]* [{_VISITS}]")
    is_named = words.before(amount).ends(f"[{_EVENTS}] NO? [UNKNOWN PLAIN NAMED_FEE COST]{{1,2}} GLUE{{0,3}}")
    return bool(is_then or is_named or _A_CALL.search(sentence.text)) and not (
        sentence.fields or words.find(_OF_A_BILL) or _EVERY_TIME.search(sentence.text)
    )


def _is_what_a_thing_cost(sentence: Sentence) -> bool:
    """In a column that a settlement starts from."""
    return bool(sentence.headers and _AN_OUTLAY.search(sentence.headers[-1].text))


def _parts_of_totals(sentences: list[Sentence], record: Record) -> set[Figure]:
    """The rows of a column whose last row, 合計, was read as a price and is their sum."""
    columns: dict[Passage, list[Sentence]] = {}
    for sentence in sentences:
        if sentence.headers and len(sentence.mentions) == 1:
            columns.setdefault(sentence.headers[-1], []).append(sentence)
    parts: set[Figure] = set()
    for *rows, total in columns.values():
        figures = [each.mentions[0].figure for each in rows]
        is_read = total.fields and total.words.has("SUM") and all(map(record.is_open, figures))
        if is_read and sum(each.value or 0 for each in figures) == total.mentions[0].figure.value:
            parts.update(figures)
    return parts
