"""Kanji numerals."""

import re

from kanjize import kanji2number

KANJI = "〇零一二三四五六七八九十百千万"

_AS_DIGITS = str.maketrans("〇零一二三四五六七八九・、", "00123456789.,")
_DIGIT = "[〇零一二三四五六七八九]"
_COUNTER = r"円|銭|厘|毛|㎥|年|月|日(?![市町])|か月|%|トン|割|倍|位|個|分の"

WRITTEN = "|".join(
    (
        r"(?<![\d,.])\d{1,4}万(?:\d,\d{3}|\d{1,4}|\d千)?(?=円|㎥|分の)",  # 8万4,070円
        rf"(?<![\d{KANJI}])[{KANJI}]{{1,12}}(?:、{_DIGIT}{{3}}){{0,3}}"
        rf"(?:[・.]{_DIGIT}{{1,6}}(?![種期])|(?={_COUNTER}))",  # 百七十七円, 一、〇五六円, 〇・九七八三
        rf"(?<=分の)[{KANJI}]{{1,12}}",
    )
)


def in_digits(found: re.Match[str]) -> str:
    """A match of `WRITTEN` in digits; unchanged if it is no number."""
    whole, point, fraction = found[0].replace("・", ".").partition(".")
    if not any(unit in whole for unit in "十百千万"):
        return found[0].translate(_AS_DIGITS)
    number = integer(whole.replace(",", ""))
    return found[0] if number is None else f"{number}{point}{fraction.translate(_AS_DIGITS)}"


def integer(text: str) -> int | None:
    """12, 十二 or 一二."""
    if (digits := text.translate(_AS_DIGITS)).isdecimal():
        return int(digits)
    try:
        return int(kanji2number(text))
    except ValueError:
        return None
