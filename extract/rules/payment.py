"""Payment: the early period and late charge (早収・遅収), the due date, holidays and late interest."""

import re
from datetime import date, timedelta
from decimal import Decimal

from extract.ledger.record import Record
from extract.rules.roundings import Phrase
from extract.statements import Statement
from extract.text.passage import Mention
from extract.vocabulary import TAX, is_incidental, is_tax_rate, last_named, sides_in
from tariffs import custom

_INTEREST = re.compile(r"延滞(?:利息|金)|遅延(?:損害金|利息)|利息")
_ABOUT = re.compile(rf"早収|遅収|支払い?の?期[限日]|納期限|{_INTEREST.pattern}")
_OTHER_DEBT = re.compile(r"工事|保証金|供給を?(?:停止|止め)|解約|督促状")
# A count of days; not a date, a daily rate, a year, or the day that a count starts from.
_DAYS = re.compile(
    r"(?<![\d月/~])(?<!\d日、)(?<!\d日から)(?<!\d日及び)(?!1日(?!以内|後)|36[56]日)(?P<days>\d{1,3})日(?!前)"
    r"(?P<onward>目?(?:以[降後上]|から))?"  # 11日目以降 leaves ten
)
_COUNTED_FROM = re.compile(
    r"(?P<billing>支払い?の?義務|検針|請求(?:日|書)|納入通知)|(?P<due>(?:期限日?|期日)の?(?:翌日)?(?:から|後|より|を過ぎ|を$))"
)
_DEADLINE = re.compile(r"(?P<early_days>早収|遅収)|(?P<due_days>支払い?の?期[限日]|納期限)")
_COUNTS_THE_DAY = re.compile(
    r"日(?:を|から起算し、?その日を)(?:初日|第?1日目)と|(?:当日|その日|初日|同日)を(?:含[むめ](?!ず|ない|ません)|含みます|算入す)"
)
_NEXT_DAY = re.compile(r"翌日|次の日")
_COUNTS = ("early_days", "due_days", "interest.grace_days")
_DEMANDS = re.compile(r"[^。]{0,20}(?:なければなら|ください|支払う。|納[付入]する。)")
_WAIVES = re.compile(r"免除|ません|しない|不要|この限りで|(?<![\d,.])0円")
_SURCHARGE = re.compile(r"(?:を|に相当する額を|相当額を)?(?:割り?増|増し?|加[え算]|上乗せ)|を乗じ|倍")
_DEFINES_HOLIDAYS = re.compile(
    r"休日(?:」?と?は[、:]?|\(|:|」?(?=[土日]曜日?[、・]))(?=.{0,80}(?:曜|祝|銀行|次の))"
)
_DAY = re.compile(
    r"(?:(\d\d?)月)?(\d\d?)日(?:(?:から|~|以[降後]|ないし)[^\d、]{0,4}(?:(\d\d?)月)?(\d\d?)日)?"
)
_NAMED_DAYS = {
    r"(\d\d?)/(\d\d?)": r"\1月\2日",
    "大みそか|大晦日": "12月31日",
    "(?:正月の?)?[三3]が日": "1月1日から3日",
    "元[日旦]": "1月1日",
}
_STEEPEST_DAILY_RATE = Decimal("0.001")  # a larger bare figure is a percentage that has lost its sign
_LONGEST_LIST = 200
_LEAP_YEAR = 2000


def read_payment(statements: list[Statement], phrases: list[Phrase], record: Record) -> None:
    about = [
        s
        for s in statements
        if _ABOUT.search(s.text + s.around)
        and not (_OTHER_DEBT.search(s.text + s.clause.heading) or _is_ground_for_stopping(s))
    ]
    for statement in about:
        _read_days(statement, record)
        for mention in statement.mentions:
            if record.is_open(mention.figure) and mention.figure.kind != "yen" and not is_tax_rate(mention):
                _read_late_rate(statement, mention, record)
    _read_interest(
        [s for s in about if _INTEREST.search(s.text + s.headings) or _speaks_of_interest(s)], phrases, record
    )
    for statement in statements:
        if "休日" in statement.text and (found := _DEFINES_HOLIDAYS.search(statement.text)):
            _read_holidays(statement, found.end() - 1, record)
        elif re.search("次に掲げる日.{0,8}休日", statement.text):
            _read_holidays(statement, 0, record)
    for statement in about:
        if "payment.holidays" not in record.values and re.search(
            "曜日?|祝日|(?:銀行|金融機関)の?休", statement.text
        ):
            _read_holidays(statement, 0, record)
    late = next(
        (each for each in about if re.search("割り?増|増し", each.text) and "早収" in each.text), None
    )
    if late and "payment.late_rate" not in record.values:
        record.flag("rule", "payment", [late.passage.locate()], kind="payment")


def _is_ground_for_stopping(statement: Statement) -> bool:
    """An item in the list of reasons for which supply is stopped or the contract is ended."""
    parent = statement.clause.parent
    return bool(parent and re.search(r"次の.{0,60}(?:停止|解約|解除)", parent.text.text[:300]))


def _speaks_of_interest(statement: Statement) -> bool:
    return bool(
        re.search("利息|利率|1日(?:につき|当た|あた)", statement.text) and _INTEREST.search(statement.around)
    )


def _read_days(statement: Statement, record: Record) -> None:
    text, position = statement.text, 0
    for found in _DAYS.finditer(text) if "日割" not in text else ():
        start = last_named(_COUNTED_FROM, text[: found.start()][-200:])
        lead, position = text[position : found.start()], found.end()
        counts_the_day = not _NEXT_DAY.search(lead) and _COUNTS_THE_DAY.search(lead + text[position:][:12])
        days = int(found["days"]) - bool(found["onward"] or counts_the_day)
        is_repeated = any(record.values.get(f"payment.{each}") == days for each in _COUNTS)
        field = _days_field(statement, start, lead, text[found.end() :])
        if found["onward"] and not field and start != "billing" and _speaks_of_interest(statement):
            field = "interest.grace_days"
        if is_repeated and (found["onward"] or not field):
            continue
        if field:
            record.put(f"payment.{field}", days, statement.passage.locate(*found.span("days"), quote=True))
        elif start or _INTEREST.search(statement.around):
            at = statement.passage.locate(*found.span(), quote=True)
            record.flag("rule", "payment", [at], kind="payment")


def _days_field(statement: Statement, start: str | None, lead: str, tail: str) -> str | None:
    """What a count of days is, from the day that it starts on and the nearest term."""
    is_waived = start != "billing" and _WAIVES.search(tail)
    if (start == "due" or is_waived) and _INTEREST.search(statement.text + statement.around):
        return "interest.grace_days"
    if start == "due":
        return "interest.grace_days" if (is_waived and "支払" in tail) or "%" in tail else None
    named = _DEADLINE.search(tail[:10]) or _DEADLINE.search(tail.partition("、")[0])
    later = _DEADLINE.search(tail)
    field = (named and named.lastgroup) or last_named(_DEADLINE, lead) or (later and later.lastgroup)
    if start is None:
        field = field or last_named(_DEADLINE, statement.clause.heading)
        return field if _NEXT_DAY.search(lead) or "起算" in lead or statement.in_table else None
    if not field and _DEMANDS.match(tail):
        return "due_days"
    nearby = {each.lastgroup for each in _DEADLINE.finditer(statement.around)}
    return field or last_named(_DEADLINE, statement.headings) or (nearby.pop() if len(nearby) == 1 else None)


def _read_late_rate(statement: Statement, mention: Mention, record: Record) -> None:
    """3%割増, or the whole factor: 1.03 or 100分の103."""
    value = mention.figure.value
    is_surcharge = _SURCHARGE.match(mention.after) or re.search(
        r"(?:[×x*]|1\+|割増率?:?|加算率:?) ?$", mention.before[-6:]
    )
    text = statement.text
    is_only_figure = sum(not is_incidental(each) for each in statement.mentions) == 1
    is_implied = "遅収" in text and "割引" not in text and is_only_figure
    if (
        (is_surcharge or is_implied)
        and re.search("早収|遅収", text + statement.clause.heading)
        and not _INTEREST.search(text)
    ):
        statement.understood = True
        record.bind("payment.late_rate", mention.figure, value - 1 if value and value > 1 else value)


def _read_interest(about: list[Statement], phrases: list[Phrase], record: Record) -> None:
    rates = [
        (
            bool(
                re.search(r"年(?:率|利|間)?[:(]?約?$|年(?:当た|あた)り$", m.before[-6:])
                or m.after.startswith(("/年", "(年率)"))
            ),
            m,
            s,
        )
        for s in about
        for m in s.mentions
        if m.figure.kind != "yen"
        and record.is_open(m.figure)
        and not is_tax_rate(m)
        and (m.figure.kind == "percent" or (m.figure.value or 0) < _STEEPEST_DAILY_RATE)
    ]
    has_daily = any(not is_yearly for is_yearly, _, _ in rates)
    for is_yearly, mention, statement in rates:
        statement.understood = True
        if is_yearly and has_daily:
            record.set_aside(mention.figure, "repeated")
        else:
            record.bind("payment.interest.rate", mention.figure)
            record.put(
                "payment.interest.per_days",
                365 if is_yearly or ("365" in statement.text and not has_daily) else 1,
            )
    if "payment.interest.rate" not in record.values:
        for field in [field for field in record.values if field.startswith("payment.interest.")]:
            del record.values[field]
            record.places.pop(field, None)
        return
    for statement in about:
        for waived in (each for each in statement.mentions if each.figure.value == 0):
            record.set_aside(waived.figure, "condition")
        less_tax = re.search(rf"料金-料金に含まれる{TAX}", statement.text)
        if sides := ["excl"] if less_tax else sides_in(statement.text):
            record.put(
                "payment.interest.base", "excl" if "excl" in sides else "incl", statement.passage.locate()
            )
    for phrase in phrases:
        if phrase.subject == "interest":
            record.put("payment.interest.rounding", phrase.rounding, phrase.at)


def _read_holidays(statement: Statement, start: int, record: Record) -> None:
    text = re.sub(r"\d+日(?:目|以内|間)", "", statement.text[start:])
    if statement.text[start] == "(":
        text = re.split(r"\)(?:の場合|に当た|にあた|である|のとき)", text)[0]
    if re.search("次の(?:とおり|各号|日)|次に掲げる", text):
        text += statement.clause.text.text.partition(statement.text)[2][:_LONGEST_LIST]
        text += "".join(f"、{child.text.text}" for child in statement.clause.children)
    for name, days in _NAMED_DAYS.items():
        text = re.sub(name, days, text)
    is_bank = "銀行" in text or "金融機関" in text
    dates = {*_dates(re.sub(r"[\d元]+年法律", "", text)), *(custom.BANK_HOLIDAYS.dates if is_bank else ())}
    holidays = {
        "saturdays": is_bank or "土" in text,
        "sundays": is_bank or bool(re.search("日曜|土・?日", text)),
        "national": is_bank or "祝" in text,
        "dates": sorted(dates),
    }
    record.put("payment.holidays", holidays, statement.passage.locate(start))
    is_counted = re.search(r"月\d+日から\d+日間", statement.text)
    if is_counted or not any(holidays.values()) or (re.search("年末|年始|正月|盆", text) and not dates):
        record.flag("rule", "payment", [statement.passage.locate(start)], kind="payment")


def _dates(text: str) -> list[str]:
    """1月4日、5月1日 and 12月29日から1月3日, as MM-DD. A day with no month has that of the one before."""
    dates: list[str] = []
    month = ""
    for first_month, first, last_month, last in _DAY.findall(text):
        first_month = first_month or month
        month = last_month or first_month
        try:
            start = date(_LEAP_YEAR, int(first_month), int(first))
            end = date(_LEAP_YEAR, int(month), int(last or first))
        except ValueError:
            continue
        days = ((end if end >= start else date(_LEAP_YEAR + 1, end.month, min(end.day, 28))) - start).days
        dates += [f"{start + timedelta(days=n):%m-%d}" for n in range(days + 1)]
    return dates
