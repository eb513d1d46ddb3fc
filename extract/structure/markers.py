"""The markers that open a clause: 別表第1, 第8条, 2., (3), ①, イ)."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from extract.text import numerals

Style = Literal[
    "root", "schedule", "supplement", "section", "article", "decimal", "number", "kanji",
    "paren", "half", "circle", "kana", "paren-kanji", "paren-kana", "letter",
]  # fmt: skip

CIRCLED = "①②③④⑤⑥⑦⑧⑨⑩⑪⑫⑬⑭⑮⑯⑰⑱⑲⑳"
PARENTHESISED = "⑴⑵⑶⑷⑸⑹⑺⑻⑼⑽⑾⑿⒀⒁⒂⒃⒄⒅⒆⒇"
ROMAN = "ⅠⅡⅢⅣⅤⅥⅦⅧⅨⅩⅪⅫ"
KANA_ORDERS = ("アイウエオカキクケコサシスセソ", "イロハニホヘトチリヌルヲワ")

_N = rf"\d{{1,3}}|[{numerals.KANJI}]{{1,5}}"
_BRANCH = rf"(?:の[{numerals.KANJI}]{{1,3}}){{0,3}}"  # 七の二, inserted after 七
_KANA = f"[{''.join(KANA_ORDERS)}]"
_PATTERNS: dict[Style, str] = {
    "schedule": rf"[(【<\[]? ?別\s{{0,4}}[表紙記] ?(?:第? ?(?P<n>{_N})(?![\d,]))? ?[)】>\]]?",
    "supplement": r"[(【<\[]? ?[附付]\s{0,4}則 ?[)】>\]]?",
    "article": rf"第 ?(?P<n>{_N}) ?条(?:の(?:{_N})(?=[\s(]))?",
    "section": rf"[第§] ?(?P<n>{_N})(?: ?[章節]|\.|{_BRANCH}(?=\s(?!\s*[条項号種位段])))"
    rf"|(?P<glyph>[{ROMAN}])(?:\.|(?=\s))|[【\[](?P<boxed>\d\d?)[】\]]",
    "decimal": r"\d\d?[.\-](?P<n>\d)\.?(?=\s)",
    "number": r"(?P<n>\d\d?)(?: ?\.(?!\d)|\.(?=1 ?[かヶカヵ立]|\d\d?\(\d\))|(?=\s))",
    "kanji": rf"(?P<n>[{numerals.KANJI}]{{1,3}})(?:、|{_BRANCH}(?=\s))",
    "paren": rf"\( ?(?P<n>\d\d?) ?\)|(?P<glyph>[{PARENTHESISED}])",
    "half": r"(?P<n>\d\d?)\)",
    "circle": rf"(?P<glyph>[{CIRCLED}])",
    "kana": rf"(?P<glyph>{_KANA})(?:[).、]|(?=\s))",
    "paren-kanji": rf"\((?P<n>[{numerals.KANJI}]{{1,3}})\)",
    "paren-kana": rf"\((?P<glyph>{_KANA})\)",
    "letter": r"\(?(?P<glyph>[a-h])[).]",
}
_MARKERS = {style: re.compile(pattern) for style, pattern in _PATTERNS.items()}
_COULD_OPEN = re.compile(rf"[(【<\[ 別附付第§\da-h{numerals.KANJI}{CIRCLED}{PARENTHESISED}{ROMAN}]|{_KANA}")
_BULLET = (
    r"-\s+(?!0\.\d{3}|基準平均原料価格$|平均原料価格$)"  # but not the minus of a formula's second line
    r"|[*>●○■□◆◇▪◦\uf06c\uf06e\uf0b7\uf0a7]\s+|[・•]"
    r"|[●○◆◇■□\uf06c\uf0b7](?=1円未満|1[かヶ])"  # elsewhere a mark that touches a figure may be a blot
)
_DECORATION = re.compile(rf"\s*(?:#{{1,6}}\s+|{_BULLET})?\s*(?:\*\*)?")
# After these, the would-be marker cites a clause or counts something: "(2) の単位料金", "1 か月につき".
_CITING = re.compile(
    r"\s*(?:の(?!ぞみ|びのび)|に(?!こ|じ)|を|で[、は定]|と[、のお(同①-⑳⑴-⒇]|は[、(]|から|まで|及び|および|又は|または|若しくは|[、,)。])"
)
_COUNTING = re.compile(
    r"\s*(?:[かヶカヵケ箇] ?月|立方|m ?[3³]|㎥|円(?!滑)|銭|トン|t\b|%|パーセント|~|\d[\d,.]* ?(?:円|$)"
    r"|[個年月日種号](?:$|[\s\d~(、:・分目]|検針|から|まで|以[降後前内上下]|[当あ]た?り|につき))"
)
# These count, or begin a word: "3 月の検針" and "3 月の途中で", "2 個の" and "2 個別約款".
_MAY_COUNT = re.compile(r"\s*(?:個(?![人別])|年(?![間次])|月(?![間額])|日(?![割曜本])|種(?![類別])|号)")


class Marker(NamedTuple):
    style: Style
    numbers: tuple[int, ...]  # イ is first in one kana order and second in the other
    text: str  # as it is written in a clause's label
    end: int  # where the clause's words begin
    may_count: bool = False  # it is a marker only if the numbering around it says so


def decoration_end(line: str) -> int:
    """Where a line begins after Markdown's heading and list marks."""
    found = _DECORATION.match(line)
    return found.end() if found else 0


def marker_of(line: str) -> Marker | None:
    """The marker that opens a line of plain characters, if it plainly has one."""
    marker = possible_marker(line)
    return None if marker and marker.may_count else marker


@lru_cache(8192)  # several stages ask it of each line
def possible_marker(line: str) -> Marker | None:
    start = decoration_end(line)
    if not _COULD_OPEN.match(line, start):
        return None
    for style, pattern in _MARKERS.items():
        if found := pattern.match(line, start):
            counts = style in ("number", "kanji", "decimal") and "." not in found[0][-1:]
            if _CITING.match(line, found.end()) or (counts and _COUNTING.match(line, found.end())):
                return None
            numbers = _numbers(style, found.groupdict())
            may_count = counts and bool(_MAY_COUNT.match(line, found.end()))
            return Marker(style, numbers, _label(style, found[0], numbers), found.end(), may_count)
    return None


def _numbers(style: Style, parts: dict[str, str | None]) -> tuple[int, ...]:
    if glyph := parts.get("glyph"):
        orders = (CIRCLED, PARENTHESISED, ROMAN, "abcdefgh", *KANA_ORDERS)
        return tuple(order.index(glyph) + 1 for order in orders if glyph in order)
    number = numerals.integer(digits) if (digits := parts.get("n") or parts.get("boxed")) else None
    return () if number is None else (number,)


def _label(style: Style, printed: str, numbers: tuple[int, ...]) -> str:
    if style == "paren":
        return f"({numbers[0]})"
    label = "".join(printed.split())
    return label if style in ("paren-kanji", "paren-kana") else label.strip("()【】<>[].、")
