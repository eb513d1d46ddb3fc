"""What formatted text looks like, in Word and in markup alike: its colour, and what it means when raised."""

import hashlib
import re
from typing import NamedTuple

Colour = tuple[int, int, int]

WHITE: Colour = (255, 255, 255)
BLACK: Colour = (0, 0, 0)
# Stands for a picture, a gradient or a pattern, against which all text is taken to show.
VARIED: Colour = (-255, -255, -255)

_NAMED = {
    "black": "000000", "blue": "0000FF", "cyan": "00FFFF", "green": "00FF00", "magenta": "FF00FF",
    "red": "FF0000", "yellow": "FFFF00", "white": "FFFFFF", "darkblue": "000080", "darkcyan": "008080",
    "darkgreen": "008000", "darkmagenta": "800080", "darkred": "800000", "darkyellow": "808000",
    "darkgray": "808080", "lightgray": "C0C0C0", "window": "FFFFFF", "windowtext": "000000",
}  # fmt: skip

_FAINTEST = 20  # of 255 in every channel: nearer than this to its ground, text cannot be read
_HIGHEST_NOTE = 20

_SUPERSCRIPTS = str.maketrans("0123456789０１２３４５６７８９", "⁰¹²³⁴⁵⁶⁷⁸⁹" * 2)
_NOTE = r"[(（\[]?(?:[※*＊†‡注]+ ?\d{0,2}|\d\d?|[a-z①-⑳])[)）\]]?"
_NOTE_MARKS = re.compile(rf"{_NOTE}(?:(?:[,，、] ?|(?=[※*＊(（\[])){_NOTE}){{0,5}}")
_WHOLE_YEN = re.compile(r"(?<![第表\d.．,，])\d[\d,，]*(?P<end>[.．円]?)$")
_TAKES_A_POWER = re.compile(r"(?:[mｍ]|(?<![\d.,．，])(?:10|１０)|[+＋][^()（）]{1,12}[)）])$")
_NOT_A_QUANTITY = re.compile(r"(?:第|別表|別紙|[§※注]) ?\d+|(?:\d+ ?[年月/] ?)+(?:\d+ ?日?)?")
_OF_BILLS = re.compile(
    r"[\d〇一二三四五六七八九十百千] ?(?:[円銭%％㎥]|m[3³]|パーセント|立方|日以内)|\d[.．,，]\d\d|[¥￥]\d"
    r"|(?:基本|単位|従量|[早遅]収)料金|単価|原料[価費]|[割値]引|割増|税[込抜別率]|消費税|使用量|端数|切り?[捨上]|四捨"
    r"|[冬夏][期季]|その他期|延滞|日割|無料|半額|免除"
)
_LOGO = re.compile(
    r"(?<![a-z])(?:logo|seal|badge|icon|emblem)|ロゴ|社章|[市町村]章|[社公角]印|印影", re.IGNORECASE
)


class Raised(NamedTuple):
    text: str  # as it is written on the line; empty for a note mark
    doubtful: bool = False


def colour(text: str) -> Colour | None:
    if found := re.match(r"rgba?\(\s*(\d{1,3})[ ,]+(\d{1,3})[ ,]+(\d{1,3})", text):
        return int(found[1]), int(found[2]), int(found[3])
    text = text.lower().partition(" ")[0].removeprefix("#")
    text = _NAMED.get(text, text)
    if re.fullmatch("[0-9A-Fa-f]{3}", text):
        text = "".join(digit * 2 for digit in text)
    if not re.fullmatch("[0-9A-Fa-f]{6}", text):
        return None
    return int(text[:2], 16), int(text[2:4], 16), int(text[4:], 16)


def blends(ink: Colour, ground: Colour) -> bool:
    return min(ink) >= 0 and all(abs(a - b) <= _FAINTEST for a, b in zip(ink, ground, strict=True))


def raised(before: str, text: str, after: str, *, among_sen: bool) -> Raised:
    """Small raised text between two others. `among_sen`: its table or paragraph speaks of 銭."""
    small, before = text.strip(), before[-40:]
    if not small or not before.strip():
        return Raised(f"※{small} " if small.isdecimal() and after.strip() else text)
    yen = _WHOLE_YEN.search(before)
    if yen and (sen := re.fullmatch(r"[.．]?(\d\d)銭?", small)):
        is_sure = among_sen or not 10 <= int(sen[1]) <= _HIGHEST_NOTE or small != sen[1]
        if yen["end"] == "円":
            return Raised(sen[1] + "銭" * (after[:1] != "銭"), not is_sure and after[:1] != "銭")
        return Raised("." * (not yen["end"]) + sen[1], not (is_sure or yen["end"] or after[:1] == "円"))
    if small in ("2", "3", "２", "３") and _TAKES_A_POWER.search(before):
        return Raised(small.translate(_SUPERSCRIPTS))
    if small[0].isdecimal() and after[:1] in ("円", "銭", "%", "％") and not before[-1].isdecimal():
        return Raised(text)
    if _NOTE_MARKS.fullmatch(small):
        # Between two digits it may as well be one of them.
        splits_a_figure = before[-1].isdecimal() and bool(re.match(r"[,.，．]?\d", after))
        return Raised(" " * splits_a_figure, splits_a_figure)
    return Raised(text, before[-1].isdecimal() and small[0].isdecimal())


def gives_figure(text: str) -> bool:
    """Whether it has a number that is no date and no clause's number."""
    return bool(re.search(r"\d|[〇一二三四五六七八九十百千][円銭分]", _NOT_A_QUANTITY.sub("", text)))


def named(name: str, data: bytes) -> str:
    """The text of a mark that nobody has read. A confirmation of it lapses when its bytes change."""
    return f"{' '.join(name.split())[:80]} [{hashlib.sha256(data).hexdigest()[:10]}]".lstrip()


def is_reading(ruby: str) -> bool:
    """Ruby that is not kana or emphasis dots says something of its own, as a correction above a word does."""
    return bool(re.fullmatch(r"[\sぁ-ゖァ-ヿｦ-ﾟA-Za-z・･﹅●○、.]*", ruby))


def bears_on_bills(text: str) -> bool:
    """A first look at text that may be set aside unread. It errs towards yes."""
    return bool(_OF_BILLS.search(text))


def is_called_a_logo(name: str) -> bool:
    return bool(_LOGO.search(name))
