"""Proration (日割計算) and the metering unit."""

import re
from decimal import Decimal

from extract.ledger.record import Record
from extract.statements import Statement
from extract.vocabulary import last_named
from tariffs.provenance import Location

_ABOUT = re.compile(r"日割|基本料金[^。]{0,16}日数")
_THRESHOLD = re.compile(
    r"(?<![\d月])(?P<days>\d\d?)日(?P<relation>以下|以内|未満|以上|を下らない|を超え(?:ず|ない)?|をこえ)"
)
# Each relation's field, and what makes its figure inclusive.
_RELATIONS = {
    **dict.fromkeys(("以下", "以内", "を超えず", "を超えない"), ("short", 0)),
    **dict.fromkeys(("以上", "を下らない"), ("long", 0)),
    "未満": ("short", -1),
}
_PERIOD = re.compile(
    r"(?P<end_>開始|新たに|解約|廃止|終了|停止|再開|開栓|閉栓|使い始|使い終|入居|退去|転[入出居]|新規|最初|最後|初回|始め|やめ)"
    r"|(?P<regular>定例検針日(?:の翌日)?から次|通常|その他の|そのほか|それ以外)"
)
_THRESHOLD_ASIDE = re.compile(r"\([^()]*\d日[^()]*\)")  # (開始の場合は29日以下) speaks for itself alone
_MONTH_DAYS = re.compile(r"日数\)?[/÷](\d\d)|(\d\d)日を(?:基礎|1か月|基準)|日数を[^。\d]{0,4}(\d\d)で[除割]")
_METERED = re.compile(r"(?<![\d.])(0\.1|1)㎥(?:単位|を単位|刻み)|使用量の単位は、?(0\.1|1)㎥")


def read_proration(statements: list[Statement], record: Record) -> None:
    any_long: tuple[int, Location] | None = None  # said of periods in general
    for statement in statements:
        text = statement.text
        if "使用量" in text and "契約" not in text and (metered := _METERED.search(text)):
            at = statement.passage.locate(*metered.span(metered.lastindex or 0), quote=True)
            record.put("usage_step", Decimal(metered[1] or metered[2]), at)
        parent = statement.clause.parent
        if "日" not in text or not _ABOUT.search(
            statement.around + (parent.text.text[:500] if parent else "")
        ):
            continue
        is_of_periods = "支払" not in text and not statement.is_about_an_outage
        for found in _THRESHOLD.finditer(text) if is_of_periods else ():
            name, shift = _RELATIONS.get(found["relation"], ("long", 1))
            days, at = int(found["days"]) + shift, statement.passage.locate(*found.span("days"), quote=True)
            before = text[: found.start()][-200:]
            lead = _THRESHOLD_ASIDE.sub("", before)
            is_end = last_named(_PERIOD, lead) == "end_"
            if name == "long" and not last_named(_PERIOD, lead + statement.clause.heading):
                any_long = any_long or (days, at)
            is_exception = re.search("当社の都合|ただし", before)
            if not is_exception:
                record.put(f"proration.{'end_' * is_end}{name}", days, at)
        if month := _MONTH_DAYS.search(text):
            at = statement.passage.locate(*month.span(month.lastindex or 0), quote=True)
            record.put("proration.month_days", int(month[month.lastindex or 0]), at)
        elif re.search(r"暦日数|その月の日数|当該月の日数", text):
            record.flag("rule", "proration", [statement.passage.locate()], kind="charge")
    if any_long and "proration.end_short" in record.values and "proration.end_long" not in record.values:
        record.put("proration.end_long", *any_long)
    for kind in ("proration.", "proration.end_"):
        _turn_ordinary_range(f"{kind}short", f"{kind}long", record)


def _turn_ordinary_range(short: str, long: str, record: Record) -> None:
    """25日以上35日以下 can only be the periods that are not prorated."""
    values, places = record.values, record.places
    if short in values and long in values and values[short] > values[long]:
        values[short], values[long] = values[long] - 1, values[short] + 1
        places[short], places[long] = places[long], places[short]
