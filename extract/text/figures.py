"""Finding the amounts and percentages in normalised text, and telling sound ones from damaged ones."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import Literal, NamedTuple

Kind = Literal["yen", "percent", "bare"]

NUMBER = r"(?<![\d.,])\d[\d,]{0,14}(?:\.\d{1,8})?"

_SOUND = re.compile(r"(?:0|[1-9]\d{0,11}|[1-9]\d{0,2}(?:,\d{3}){1,3})(?:\.\d{1,8})?")
_FIGURE = re.compile(
    r"100分の(?P<hundredths>\d{1,3}(?:\.\d{1,4})?)"
    r"|(?P<minus>[△▲])?(?P<mark>¥)?(?P<digits>\d(?:[\d,.]*\d)?)"
    r"(?:(?P<yen>[.,]?円)(?:(?P<sen>\d{1,2}(?:\.\d{1,2})?)銭(?:(?P<rin>\d)厘)?)?"  # 925円76銭
    r"|(?P<only_sen>銭)(?:(?P<only_rin>\d)厘)?|(?P<percent>%))?"
)
# A number with no unit is a figure if it is written like a price or a weight and measures nothing else.
_PRICE_LIKE = re.compile(r"\d,\d{3}|\.\d\d")
_OTHER_MEASURE = re.compile(
    r"㎥|[A-Za-z]|メガ|キロ|ミリ|メートル|トン|時間|度|倍|日|年|月|件|戸|人|台|号|kg|~|を?[超越こ]|以[上下内]|未満|まで|から"
)
_SIDE_WORD = r"(?:税込み?|税抜き?|税別|本体)"
_NUMBERS_ONLY = re.compile(rf"(?:[\d,. ()/△▲+\-]|{_SIDE_WORD}:?|※)+")
_BLOT = r"[?■□●〓_#\ufffd\ue000-\uf8ff]"
# What stands before the sound-looking end of a damaged figure: 1,O56円, l45.31円, 7口9円, 1 056円.
_BROKEN_BEFORE = re.compile(
    rf"(?:(?<=[\d,.]){_BLOT}{{1,4}}[,.]?|[?〓_\ufffd\ue000-\uf8ff][,.]?|(?<![A-Za-z])[lIOo|][,.]?|[A-Za-z][,.]|{_BLOT}[,.]"
    r"|\d[,.]?[^\d\s㎥円銭個月種年日期%tx×*÷/+\-±=~:;()「」【】\[\]<>、。・,.→はをにのでがとも△▲¥][,.]?"
    r"|(?<![表第~\dA-Z.])\d{1,3}(?:,\d{1,3})? |\d[,.]|円)$"
)
_BROKEN_AFTER = re.compile(rf"\d|{_BLOT}\d?銭|[A-Za-z]\d?銭")


class Token(NamedTuple):
    start: int
    end: int
    kind: Kind
    value: Decimal | None  # None if damaged; a percentage is a fraction


def number(text: str) -> Decimal | None:
    """The value of a well-formed number: 1,056.00 is one and 1,05.6 is not."""
    return Decimal(text.replace(",", "")) if _SOUND.fullmatch(text) else None


def tokens(text: str, *, in_cell: bool) -> Iterator[Token]:
    """In a cell that holds only numbers each is a figure, since the unit may be in a header."""
    numbers_only = in_cell and bool(_NUMBERS_ONLY.fullmatch(text))
    last_end = -1
    for found in _FIGURE.finditer(text):
        start, end = found.span()
        kind = _kind(found)
        if text.endswith("※", 0, start) and kind == "bare" and end - start == 1:
            continue
        if kind == "bare" and not numbers_only and not _stands_alone(found, text):
            continue
        value = _value(found)
        before = text[max(0, start - 12) : start]
        follows_figure = last_end >= 0 and text[last_end:start] in ("", " ")
        if not follows_figure and not found["mark"] and _BROKEN_BEFORE.search(before):
            value = None
        if kind == "yen" and _BROKEN_AFTER.match(text, end) and _is_cut_short(text, end):
            value = None
        last_end = end
        yield Token(start, end, kind, value)


def _kind(found: re.Match[str]) -> Kind:
    if found["percent"] or found["hundredths"]:
        return "percent"
    return "yen" if found["yen"] or found["only_sen"] or found["mark"] else "bare"


def _stands_alone(found: re.Match[str], text: str) -> bool:
    is_range_end = text.endswith(("~", "超", "超え", "こえ", "以上"), 0, found.start())
    return (
        bool(_PRICE_LIKE.search(found[0]))
        and not is_range_end
        and not _OTHER_MEASURE.match(text, found.end())
    )


def _is_cut_short(text: str, end: int) -> bool:
    """925円7■銭 and 925円76 are damaged; 776円719円 and 759円1㎥につき are not."""
    return bool(re.match(r"[^円()、。]{1,3}銭|\d\d?(?:$|[()])", text[end : end + 4]))


def _value(found: re.Match[str]) -> Decimal | None:
    value = number(found["hundredths"] or found["digits"])
    if value is None or len(found["yen"] or "") > 1:
        return None
    if found["percent"] or found["hundredths"]:
        return value.scaleb(-2)
    if found["only_sen"]:
        value = value.scaleb(-2)
    if found["sen"]:
        value += Decimal(found["sen"]).scaleb(-2)
    if rin := found["rin"] or found["only_rin"]:
        value += Decimal(rin).scaleb(-3)
    return -value if found["minus"] else value
