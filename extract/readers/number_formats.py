"""A spreadsheet's value as its number format (表示形式) shows it."""

import re
from datetime import date, datetime, timedelta
from decimal import ROUND_HALF_UP, Decimal

# Formats that Japanese Excel has built in, and so does not write into the file.
JAPANESE_FORMATS = {
    5: '"¥"#,##0;"¥"-#,##0',
    6: '"¥"#,##0;"¥"-#,##0',
    7: '"¥"#,##0.00;"¥"-#,##0.00',
    8: '"¥"#,##0.00;"¥"-#,##0.00',
    **dict.fromkeys((14, 22, 30), "yyyy/m/d"),
    **dict.fromkeys((27, 28, 29, 31, 36, 50, 51, 54, 57, 58), 'yyyy"年"m"月"d"日"'),
    **dict.fromkeys((17, 34, 52, 55), 'yyyy"年"m"月"'),
    **dict.fromkeys((35, 53, 56), 'm"月"d"日"'),
}

_PIECE = re.compile(
    r'"(?P<quoted>[^"]*)"|[\\!](?P<escaped>.)|\[\$(?P<currency>[^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].'
    r"|(?P<number>General|G/標準|@|[#0?][#0?,]*(?:\.[#0?]*)?(?:E[-+]0+)?|\.[#0?]+)"
    r"|(?P<date>y+|g*e+|g+|m+|d+|a{3,4}|h+|s+)|(?P<plain>.)",
    re.IGNORECASE,
)
_SECTION = re.compile(r'(?:"[^"]*"|\\.|[^;])*')
_SIGNIFICANT = 15  # digits that a spreadsheet keeps
_LARGEST = 10**15
_LAST_DAY = 2_900_000

Piece = tuple[str, str]


def shown(value: object, code: str, epoch: date) -> str:
    """`epoch` is the day that the workbook counts from. A date is always shown with its year, in digits."""
    sections = _sections(code)
    if isinstance(value, date):
        return _date(value, sections[0])
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if len(sections) > 3 and not sections[3] else str(value)
    if not abs(value) < _LARGEST:
        return str(value)
    if any(kind == "date" for kind, _ in sections[0]) and 0 < value < _LAST_DAY:
        return _date(epoch + timedelta(days=int(value)), sections[0])
    number = Decimal(f"{value:.{_SIGNIFICANT}g}")
    index = 1 if number < 0 and len(sections) > 1 else 2 if not number and len(sections) > 2 else 0
    text = _number(abs(number), sections[index])
    if number < 0 and text and not re.search("[-−△▲]", text):  # red or brackets alone would be lost
        return "-" + text.strip("()")
    return text


def _sections(code: str) -> list[list[Piece]]:
    sections, at = [], 0
    while at <= len(code) and (found := _SECTION.match(code, at)):
        pieces = _PIECE.finditer(found[0])
        sections.append([(each.lastgroup, each[each.lastgroup]) for each in pieces if each.lastgroup])
        at = found.end() + 1
    return sections


def _date(day: date, pieces: list[Piece]) -> str:
    codes = "".join(text.lower() for kind, text in pieces if kind == "date")
    words = "".join(text for kind, text in pieces if kind != "date")
    tail = re.split("[年月日]", words)[-1].strip(" /-.:()（）") if re.search("[年月日]", words) else ""
    if isinstance(day, datetime) and not re.search("[yemd]", codes):
        return f"{day:%H:%M}"
    return f"{day.year}年{day.month}月{f'{day.day}日' * ('d' in codes or not codes)}{tail}"


def _number(value: Decimal, pieces: list[Piece]) -> str:
    if ("plain", "%") in pieces:
        value *= 100
    if sum(kind == "number" for kind, _ in pieces) > 1:  # digits among words, as in 0"円"00"銭"
        digits = f"{value.quantize(Decimal(1), ROUND_HALF_UP):f}"
        places = [index for index, (kind, _) in enumerate(pieces) if kind == "number"]
        if any("." in pieces[index][1] for index in places) or ("plain", "/") in pieces:
            return f"{value.normalize():f}"
        texts = [text for _, text in pieces]
        for index in reversed(places):
            width = len(digits) if index == places[0] else len(texts[index])
            digits, texts[index] = digits[:-width], digits[-width:].zfill(width) or "0"
        return "".join(texts)
    return "".join(_digits(value, text) if kind == "number" else text for kind, text in pieces).strip()


def _digits(value: Decimal, pattern: str) -> str:
    if pattern[0] not in "#0?." or "E" in pattern.upper():
        return f"{round(value, 10).normalize():f}"
    whole, _, fraction = pattern.partition(".")
    if not value and "0" not in pattern:
        return ""
    value = value.scaleb(-3 * (len(whole) - len(whole.rstrip(","))))
    value = value.quantize(Decimal(1).scaleb(-min(len(fraction), 10)), ROUND_HALF_UP)
    before, _, after = format(value, ",f" if "," in whole.rstrip(",") else "f").partition(".")
    after = after.rstrip("0").ljust(fraction.count("0"), "0")
    return f"{before}.{after}" if after else before
