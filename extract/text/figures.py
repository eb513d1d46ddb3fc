"""Finding the amounts and percentages in normalised text, and telling sound ones from damaged ones."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import Literal, NamedTuple

from extract.text.blots import blotted
from extract.text.numerals import KANJI

Kind = Literal["yen", "percent", "bare"]

NUMBER = r"(?<![\d.,])\d[\d,]{0,14}(?:\.\d{1,8})?"

_SOUND = re.compile(r"(?:0|[1-9]\d{0,11}|[1-9]\d{0,2}(?:,\d{3}){1,3})(?:\.\d{1,8})?")
# What may stand between two figures, or between a figure and a unit in a header. Anything else is a blot.
_SEPARATOR = r"\s㎥円銭個月種年日期段%tx×*÷/+\-±=~:;()「」【】\[\]<>、。・→はをにのでがとも△▲¥"
_JUNK = rf"[^\d{_SEPARATOR}ぁ-んァ-ー一-龥]{{1,2}}|[口ロ]"
_STRAY_POINT = rf"(?<=[{KANJI}][,.])|(?<=[{KANJI}][,.]{{2}})"
_BLOTTED = rf"[\d{KANJI}][\d,.{KANJI}]{{0,12}}+(?:{_JUNK}|{_STRAY_POINT}) ?[円銭](?!未満)"  # 829.6■円
_BLOTTED_OUT = r"[■□●〓\ufffd](?:[,.]?[■□●〓\ufffd]){1,11} ?[円%]"  # ■,■■■円; one mark alone is a bullet
_FIGURE = re.compile(
    r"(?<![\d.,])(?P<whole>1(?:,?0){2,6})分の(?P<parts>\d(?:,?\d){0,4}(?:\.\d{1,4})?)"  # 100分の3
    r"|(?<=[×x*])(?P<hundredths>\d\d?|[1-9]\d?\.\d\d|0\.0[0-3]\d\d)/100(?![\d円])"  # ×3/100
    r"|(?<=日歩)(?P<daily>\d\d?銭(?:\d厘(?:\d毛)?)?)"  # sen a day on 100 yen
    r"|(?<=料金)100円(?:につき|[当あ]たり)(?P<in_100>\d\d?)円(?=の割合)"
    rf"|(?P<blotted>{_BLOTTED}|{_BLOTTED_OUT})"
    r"|(?P<minus>[△▲])?(?P<mark>¥)?(?P<digits>\d(?:[\d,.]*\d)?)"
    r"(?:(?P<yen>[.,]{0,2}円)(?:(?P<sen>\d{1,2}(?:\.\d{1,2})?)銭(?P<rin>\d厘(?:\d毛)?)?)?"  # 925円76銭
    r"|(?P<only_sen>銭)(?P<only_rin>\d厘(?:\d毛)?)?|(?P<percent>%))?"
)
# A number with no unit is a figure if it is written like a price or a weight and measures nothing else.
_SIGN_OF_A_FIGURE = re.compile(r"[円銭%¥,.?■□●〓_#\ufffd]|0分の|/100|ドル")
_PRICE_LIKE = re.compile(r"\d,\d{3}|\.\d\d")
_OTHER_MEASURE = re.compile(
    r"㎥|(?!L[NP]G)[A-Za-wyz]|メガ|キロ|ミリ|メートル|トン|時間|度"
    r"|日|年|月|件|戸|人|台|号|~|を?[超越こ]|以[上下内]|未満|まで|から"
)
_NUMBERS_ONLY = re.compile(r"(?:[\d,. ()/△▲+\-→⇒]|(?:税込み?|税抜き?|税別|本体):?)+")
_BLOT = r"[?■□●〓_#\ufffd\ue000-\uf8ff]"
# What stands before the sound-looking end of a damaged figure.
_BROKEN_BEFORE = re.compile(
    "(?:"
    rf"(?:{_BLOT}|(?<![A-Za-z])[lIOo|]|(?<![一-龥ァ-ヶ])[口ロ〇○])[,.]? ?"  # ■45.31円, l45.31円
    rf"|[\d{KANJI}][,.]?(?:{_JUNK}|[{KANJI}])[,.]?"  # 1,O56円, 7口9円
    r"|(?<![ぁ-んァ-ー一-龥)」])[,]|(?<!\.\.)(?<!No)\.|(?<!\.)\.\."  # ,056円
    r"|(?<![表第※注~\dA-Z.])\d{1,3}(?:,\d{1,3})? "  # 1 056円
    ")$"
)
# 925円7■銭 and 925円76 are cut short; 776円719円 and 759円1㎥につき are not.
_BROKEN_AFTER_YEN = re.compile(r"[^円()、。ぁ-ん]{1,4}銭|\d\d?(?:$|[()])")
_BROKEN_AFTER_NUMBER = re.compile(rf"[,.]?{_BLOT}|[,.]?[^\d{_SEPARATOR}]{{1,2}}\d|[,.]{{2}}|[口ロlO]")


class Token(NamedTuple):
    start: int
    end: int
    kind: Kind
    value: Decimal | None  # None if damaged; a percentage is a fraction


def number(text: str) -> Decimal | None:
    """The value of a well-formed number: 1,056.00 is one and 1,05.6 is not."""
    return Decimal(text.replace(",", "")) if _SOUND.fullmatch(text) else None


def tokens(text: str, *, in_cell: bool) -> list[Token]:
    found = list(_printed(text, in_cell))
    for start, end in blotted(text, in_cell=in_cell):
        if not any(each.start < end and start < each.end for each in found):
            found += _blotted_out(text, start, end, in_cell)
    return sorted(found)


def _blotted_out(text: str, start: int, end: int, in_cell: bool) -> Iterator[Token]:
    """A figure is known by its unit or its shape, though no digit of it can be seen."""
    run = text[start:end]
    if text.startswith(("円", "銭", "%"), end):
        yield Token(start, end + 1, "percent" if text[end] == "%" else "yen", None)
    elif (in_cell and run == text) or (re.search(r",...|\...", run) and not _OTHER_MEASURE.match(text, end)):
        yield Token(start, end, "bare", None)


def _printed(text: str, in_cell: bool) -> Iterator[Token]:
    """In a cell that holds only numbers each is a figure, since the unit may be in a header."""
    if not in_cell and not _SIGN_OF_A_FIGURE.search(text):
        return
    numbers_only = in_cell and bool(_NUMBERS_ONLY.fullmatch(text))
    last_end = None
    for found in _FIGURE.finditer(text):
        start, end = found.span()
        kind = _kind(found)
        if kind == "bare" and not numbers_only and not _stands_alone(found):
            continue
        follows_figure = (
            last_end is not None and start - last_end <= 1 and text[last_end:start] in ("", " ", ",")
        )
        is_whole = follows_figure or (text.startswith("0.", start) and text.endswith(" ", 0, start))
        before = not is_whole and _BROKEN_BEFORE.search(text[max(0, start - 12) : start])
        ending = {"yen": _BROKEN_AFTER_YEN, "bare": _BROKEN_AFTER_NUMBER}.get(kind)
        is_broken = before or (
            ending and ending.match(text[end : end + 5]) and not _is_prose(text, end, kind)
        )
        last_end = end
        yield Token(start, end, kind, None if is_broken else _value(found))


def _kind(found: re.Match[str]) -> Kind:
    if found[0].endswith("%") or found["hundredths"] or found["parts"] or found["daily"] or found["in_100"]:
        return "percent"
    return "yen" if found["yen"] or found["only_sen"] or found["mark"] or found["blotted"] else "bare"


def _stands_alone(found: re.Match[str]) -> bool:
    text = found.string
    if re.match(rf"[,.]?{_BLOT}[,.]?\d", text[found.end() : found.end() + 4]):
        return True
    if found[0] != "1" and re.match(r"(?:米|US)?ドル(?!未満)", text[found.end() : found.end() + 6]):
        return True
    if re.fullmatch(r"0\.\d{3,}", found[0]) and re.match(r"[A-Z](?:\+|$)", text[found.end() :]):
        return text.endswith(("=", "+"), 0, found.start())  # P=0.9476L+0.0569G
    is_weight = re.fullmatch(r"0\.\d", found[0]) and text.endswith(("×", "価格に"), 0, found.start())
    is_range_end = text.endswith(("~", "超", "超え", "こえ", "以上"), 0, found.start())
    return (
        bool(is_weight or _PRICE_LIKE.search(found[0]))
        and not is_range_end
        and not _OTHER_MEASURE.match(text, found.end())
    )


def _is_prose(text: str, end: int, kind: Kind) -> bool:
    """A weight may be followed at once by a word and another figure: 0.9783及び0.0232."""
    return kind == "bare" and bool(re.match(r"[ぁ-ん及α-ω]", text[end : end + 1]))


def _value(found: re.Match[str]) -> Decimal | None:
    if found["daily"]:
        sen, *finer = re.findall(r"\d+", found["daily"])
        return Decimal(f"{sen}.{''.join(finer)}").scaleb(-4)
    if found["in_100"]:
        return Decimal(found["in_100"]).scaleb(-2)
    value = None if found["blotted"] else number(found["hundredths"] or found["parts"] or found["digits"])
    if value is None or len(found["yen"] or "") > 1:
        return None
    if found["parts"]:
        return value.scaleb(-found["whole"].count("0"))
    if found["percent"] or found["hundredths"]:
        return value.scaleb(-2)
    if found["only_sen"]:
        value = value.scaleb(-2)
    if found["sen"]:
        value += Decimal(found["sen"]).scaleb(-2)
    if rin := found["rin"] or found["only_rin"]:
        value += Decimal(f"0.00{rin[::2]}")  # 9厘1毛
    return -value if found["minus"] else value
