"""Selective normalisation. Blanket NFKC would turn ①1,056 into 11,056 and 10³ into 103."""

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from extract.text import numerals
from extract.text.braces import brace

# Joins two lines with nothing between them.
JOINT = "\0"

_NFKC_SAFE = (range(0xFF01, 0xFF5F), range(0x2F00, 0x2FD6), range(0xF900, 0xFAD9))
_BY_HAND = {
    # Radicals that NFKC leaves alone, or turns into a form that Japanese does not use.
    **dict(zip("⻑⻄⺠⻘⻝⻤⻩⻭⻯⻲⻫⺟⻨⻣⻁⼾⿊⾭", "長西民青食鬼黄歯竜亀斉母麦骨虎戸黒青", strict=True)),
    **dict.fromkeys("−–—‐‑―‒─", "-"),
    **dict.fromkeys("〜∼⁓", "~"),
    **dict.fromkeys("✕✖☓", "×"),
    **dict.fromkeys("\u3000\u00a0\u2002\u2003\u2009\u202f", " "),
    **dict.fromkeys("\u200b\u200c\u200d\u2060\ufeff\u00ad\ufe0e\ufe0f", JOINT),
    **dict(zip("〈〉\u2329\u232a", "<><>", strict=True)),
    **{"￥": "¥", "㌫": "%", "〔": "(", "〕": ")", "≦": "≤", "≧": "≥", "･": "・", "｡": "。", "､": "、"},
}
_REPLACED = {
    **{code: unicodedata.normalize("NFKC", chr(code)) for block in _NFKC_SAFE for code in block},
    **{ord(printed): plain for printed, plain in _BY_HAND.items()},
}
# A table with no gaps, because `str.translate` is slow on each character that its table lacks.
_CHARACTERS = [*range(0x10000)]
for _code, _plain in _REPLACED.items():
    _CHARACTERS[_code] = ord(_plain)

_LATEX = {"times": "×", "div": "÷", "pm": "±", "alpha": "α", "beta": "β", "gamma": "γ", "le": "≤", "leq": "≤"}
_UNITS = {"パーセント": "%", "㍻": "平成", "㋿": "令和", "㌧": "トン"}
_DIGIT = f"[0-9{numerals.KANJI}]"


class _Rule(NamedTuple):
    sign: re.Pattern[str]  # far quicker to look for than the pattern, and in every text that has a match
    pattern: re.Pattern[str]
    replacement: Callable[[re.Match[str]], str]


def _rule(signs: str, pattern: str, replacement: str | Callable[[re.Match[str]], str]) -> _Rule:
    replace = replacement if callable(replacement) else lambda _: replacement
    return _Rule(re.compile(f"[{signs}]"), re.compile(pattern), replace)


def _squeezed(found: re.Match[str]) -> str:
    return "".join(found[0].split())


def _composed(found: re.Match[str]) -> str:
    return unicodedata.normalize("NFKC", found[0])


_MARKUP = r"\\([a-z]+)|\\\\?|\$|\*\*|</?(?:b|u|i|em|strong|br ?/?)>"
_FOOTNOTE_MARK = r"(?<=[^\s。] )※\d?(?![\d,.])$|(?<=[^\s。])(?:※\d?(?=$|[ ()])|\((?:注|※|\*)\d?\))"

# The statutes' way to say 四捨五入: 5円未満は切り捨て、5円以上10円未満は10円に切り上げ
_HALF_UP_SPELT_OUT = (
    r"(?P<half>50{0,2}[円銭])未満[^。\d]{0,20}切り?捨て、"
    r"(?P=half)以上(?P<unit>10{0,3}円)未満[^。]{0,24}?切り?上げ"
)

_TIDYING = (
    _rule(JOINT, JOINT, ""),
    _rule("ｦ-ﾟ\u3099\u309a", r"[ｦ-ﾟ]+|.[\u3099\u309a]", _composed),
    _rule("<^", r"\^\{?3\}?|<sup>3</sup>", "³"),
    _rule("{}", "[{}]", brace),
    _rule(r"\\", r"\\(?=\d)", "¥"),  # CP932 has one byte for both
    _rule(r"\\$*<", _MARKUP, lambda found: _LATEX.get(found[1], "")),
    _rule(r"\s", r"\s+", " "),
    _rule("※注*", _FOOTNOTE_MARK, " "),
    _rule(
        "¹²³⁴⁵⁶⁷⁸⁹", r"(?<=\.\d\d)[¹²³⁴-⁹]\)?(?= ?円)|(?<=\d)[¹²³⁴-⁹]\)?(?= ?(?:%|パーセント))", ""
    ),  # a note mark: 812.90¹円
    _rule("円", r"(?<![\d.,])\d(?: [\d.,]){2,12}(?= ?円)", _squeezed),  # 7 5 9 . 4 2円
    _rule(",.", r"(?<=\d)(?: ?, ?(?=\d{3}(?!\d))| ?\. ?(?=\d))", _squeezed),  # 2, 103. 84
    # A space stays only where dropping it would join two figures, or a letter and a figure.
    _rule(" ", rf" (?:(?<![A-Za-z0-9{numerals.KANJI}] )|(?!{_DIGIT}))", ""),
)
_RESPELLING = (
    _rule("立mM", r"立方メ[ー\-一]トル|立方?米|[mM](?:³| ?3(?![\d.,]\d))", "㎥"),
    _rule("㎥", r"(?<=㎥) ", ""),
    _rule("パ㍻㋿㌧", "|".join(_UNITS), lambda found: _UNITS[found[0]]),
    _rule("月", rf"(?<={_DIGIT})[ヵヶカケ箇力]月", "か月"),
    _rule(numerals.KANJI, numerals.WRITTEN, numerals.in_digits),
    _rule("捨", _HALF_UP_SPELT_OUT, lambda found: f"{found['unit']}未満を四捨五入す"),
)

# Characters that transcription and OCR put for one another, and the terms that they are mended in.
_LOOKALIKES = (
    "収取",
    "料科",
    "単单",
    "抜拔扱",
    "込达",
    "準准",
    "遅達",
    "期朝",
    "率卒",
    "均圴",
    "額顔",
    "従徒",
)
_TERMS = (
    "早収",
    "遅収",
    "料金",
    "単位",
    "単価",
    "税抜",
    "税込",
    "基準",
    "冬期",
    "夏期",
    "税率",
    "平均",
    "従量",
)
_MISSPELT = {
    term.replace(group[0], other): term
    for term in _TERMS
    for group in _LOOKALIKES
    for other in group[1:]
    if group[0] in term
}
_MISSPELLING = re.compile("|".join(_MISSPELT))
_COMMA_OF_PROSE = re.compile(
    r"(?<=[ぁ-んァ-ー一-龥」)%㎥]),(?![,\d]{0,3}銭)|,(?=[ぁ-んァ-ー一-龥「])(?![円銭])"
)


@lru_cache(8192)  # several stages ask for each line
def plain_characters(raw: str) -> str:
    """Full-width forms and radicals replaced one for one, so that offsets hold."""
    return raw.translate(_CHARACTERS)


def width(text: str) -> int:
    """In columns of a Japanese terminal."""
    return sum(1 if unicodedata.east_asian_width(char) in ("Na", "H", "N") else 2 for char in text)


def tidy(raw: str) -> str:
    """Without markup and spaces, but in the document's own words: the form for names."""
    return _rewritten(plain_characters(raw), _TIDYING)


@lru_cache(4096)
def normalise(raw: str) -> str:
    """Tidied, with one spelling for each unit (㎥, %, か月) and figures in digits."""
    return _rewritten(tidy(raw), _RESPELLING)


def mend(text: str) -> str:
    """Tariff terms with a lookalike character put right, and one comma for both kinds: one for one."""
    text = _COMMA_OF_PROSE.sub("、", text) if "," in text else text
    return _MISSPELLING.sub(lambda found: _MISSPELT[found[0]], text)


def _rewritten(text: str, rules: tuple[_Rule, ...]) -> str:
    for sign, pattern, replacement in rules:
        if sign.search(text):
            text = pattern.sub(replacement, text)
    return text


def origins(raw: str) -> list[tuple[int, int]]:
    """For each character of `normalise(raw)`, the stretch of `raw` that it came from."""
    text = plain_characters(raw)
    spans = [(i, i + 1) for i in range(len(text))]
    for sign, pattern, replacement in (*_TIDYING, *_RESPELLING):
        if not sign.search(text):
            continue
        rewritten: list[tuple[int, int]] = []
        done = 0
        for found in pattern.finditer(text):
            whole = (spans[found.start()][0], spans[found.end() - 1][1])
            rewritten += spans[done : found.start()] + [whole] * len(replacement(found))
            done = found.end()
        text, spans = pattern.sub(replacement, text), rewritten + spans[done:]
    return spans
