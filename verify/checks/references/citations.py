"""Finding citations in a sentence: 第8条第2項, 別表の2(1), 9の規定, (2)②, ロ)の, 次項第2号, 基本約款19."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, cast

from extract.structure.markers import CIRCLED, KANA_ORDERS, PARENTHESISED
from extract.text import numerals

Kind = Literal[
    "schedule", "supplement", "division", "article", "paragraph", "item", "number", "paren", "circle", "kana",
    "relative",
]  # fmt: skip

_KANJI_NUMBER = f"[{numerals.KANJI}]{{1,5}}"
_N = rf"(?:\d{{1,3}}|{_KANJI_NUMBER})"
_KANA = f"[{''.join(KANA_ORDERS)}]"
_COUNTS = r"\d|,\d{3}|か月|[㎥円銭月日年%種個倍割回件台つ条項号]|トン|時間|分の|段階"
_DIGITS = rf"\d{{1,3}}(?!{_COUNTS})"

_STEPS: dict[Kind, str] = {
    "schedule": rf"(?<![種個区])別表(?![示記現])(?:の?第{_N}|{_DIGITS}|{_KANJI_NUMBER}(?![一-龥]))?",
    "supplement": r"[附付]則",
    "article": rf"(?:第{_N}|(?<!\d)\d{{1,3}})条(?![例件約項])",
    # As notices are numbered: 第九の十五の二 is item 十五の二 of division 第九.
    "division": rf"第{_KANJI_NUMBER}(?:(?:の{_KANJI_NUMBER}(?![一-龥](?<![及又中]))){{1,4}}|(?=の\())",
    "paragraph": rf"(?:第{_N}|(?<=条)\d\d?)項",
    "item": rf"(?:第{_N}|(?<=[条項])\d\d?)号",
    "relative": r"(?<![事以直目順基資共])[前次同本](?:各|\d|[二三四五])?[条項号](?![例件約目文機])",
    "paren": rf"\((?:\d\d?|{_KANJI_NUMBER})\)|[{PARENTHESISED}]",
    "circle": f"[{CIRCLED}]",
    "kana": rf"\({_KANA}\)|(?<![ァ-ヶー]){_KANA}(?![ァ-ヶー一-龥](?<![及又若並]))\)?",
    "number": rf"(?<!\d)(?<!\d,)(?<!\d\.\d){_DIGITS}|(?<=条の){_KANJI_NUMBER}(?![一-龥](?<![第及又]))",
}
# Testing the first character before the alternatives makes the search several times faster.
_OPENS = rf"(?=[\d(別附付第前次同本{numerals.KANJI}{CIRCLED}{PARENTHESISED}]|{_KANA})"
_STEP = re.compile(_OPENS + "(?:" + "|".join(f"(?P<{kind}>{each})" for kind, each in _STEPS.items()) + ")")
# Which steps may follow which, after an optional の, point or hyphen.
_SMALL: tuple[Kind, ...] = ("paragraph", "item", "paren", "circle", "kana")
_INSIDE: dict[Kind, tuple[Kind, ...]] = {
    **dict.fromkeys(("schedule", "article", "number"), ("number", *_SMALL)),
    "supplement": ("article", "number", *_SMALL),
    **dict.fromkeys(("relative", "paragraph", "division"), _SMALL),
    **dict.fromkeys(("item", "paren", "circle", "kana"), _SMALL[2:]),
}
_LONGEST_PATH = 6

_AND = r"(?:[、,・~と]|及び|および|又は|または|並びに|ならびに|若しくは|もしくは|から|ないし)"
_PART = r"(?:の?(?:ただし書き?|但し?書き?|各[号項]|本文|[前後]段|まで))?"
_JOINS = re.compile(rf"\.?{_PART}(?:\([^()]*\))?(?:の規定)?{_AND}{{1,2}}")
# 前条(第2項を除く。), 第5条の規定(第1号に係る部分に限る。)
_NARROWS = re.compile(rf"{_PART}(?:の規定)?\((?:ただし、?)?")
_PARTICLE = re.compile(rf"\.?{_PART}(?:{_AND}|[のにをではがも)。]|関係|参照)")
# A bare number cites only before these words, perhaps as one of a list: "18、19及び20の規定".
_RULES = re.compile(
    rf"\.?(?:{_AND}[\d.(){CIRCLED}]{{1,12}}){{0,6}}{_PART}"
    r"(?:の規定|の定め|に定め|に規定|に掲げ|のとおり|によ[りる](?![除割乗])|に(?:基|もと)づ)"
)
_NUMBER_OF = re.compile(r"(?<![の,.\d])\d\d?の[一-龥]")
_CAPTION = re.compile(r"\((?!以下|第)(?P<words>[^()\d。]{2,30})(?<!同じ)(?<!除く)(?<!含む)\)")

# ガス事業法(昭和29年法律第51号), 「基本約款」の
_AFTER_NAME = re.compile(r"(?:\((?:[^()]|\([^()]*\))*\))?」?(?:の|に定める|に規定する|中|\()?$")
_DOCUMENT_ENDINGS = (
    "法", "法律", "令", "規則", "細則", "条例", "約款", "規程", "規約", "要綱", "要領", "基準", "告示",
    "指針", "定義書", "契約書", "供給条件", "協定", "ガイドライン", "条約", "協約", "定款", "通達", "規格",
    "覚書", "仕様書",
)  # fmt: skip
_NAME = re.compile(r"(?:この|当該|他の)?[一-龥ァ-ヶーA-Z]{1,24}$")
_SHORT_FOR_RULES = re.compile(r"[一-龥]{2}(?<![附付原総通雑罰補本])則$")  # 液石則, for 液化石油ガス保安規則
_QUOTED = re.compile(r"[「『][^「」『』]{2,60}[」』](?=の?$)")
# A noun right before an article may name a document of any kind: 売買契約第5条.
_NOUN_BEFORE = re.compile(
    r"(?<![一-龥ァ-ヶー])(?<!この)(?!本)[一-龥ァ-ヶー]{2,}(?<![上前下後]記|当該|場合|以下|[条項号].|.[条項号])$"
)
_PROMULGATED = re.compile(rf"\([^()]*年[^()]*第{_N}号(?:。[^()]*)?\)$")  # …の件(令和2年告示第5号)
_ABBREVIATED = re.compile(r"(?=」と(?:いいます|いう)。?\)$)")
_EARLIER_EDITION = re.compile(r"(?:(?:改[正定]|変更)前の?|従前の|旧)$")
# After any other word, a number is that word's own: 料金表1, 様式(2), 注①, 0.5.
_LABELS = re.compile(r"(?:[一-龥ァ-ヶA-Za-z\d※第.×÷/+\-=](?<![記び]))$")
_CONTEXT = 90


@dataclass(frozen=True)
class Step:
    kind: Kind
    text: str

    @cached_property
    def number(self) -> int | None:
        for glyphs in (CIRCLED, PARENTHESISED):
            if self.text in glyphs:
                return glyphs.index(self.text) + 1
        digits = re.search(_N, self.text)
        return numerals.integer(digits[0]) if digits else None


@dataclass(frozen=True, slots=True)
class Citation:
    start: int
    end: int
    steps: tuple[Step, ...]
    caption: str | None  # 第8条(単位料金の調整)
    document: str | None  # the name that stands before it
    continues: bool  # joined to the citation before it: (1)又は(2)
    is_tentative: bool  # "3の割引額" cites only if the document has such a term; "1の建物" counts
    follows_a_noun: bool  # which may be the name of another document


def citations(text: str, lead: str = "") -> Iterator[Citation]:
    """`lead` is the paragraph before, which a page break may have cut from a law's name."""
    position, previous_end = 0, None
    while first := _STEP.search(text, position):
        steps, caption, position = _path(first)
        start, kind = first.start(), steps[0].kind
        continues = previous_end is not None and bool(_JOINS.fullmatch(text, previous_end, start))
        if previous_end is not None and kind not in ("article", "schedule", "supplement", "number"):
            continues = continues or bool(_NARROWS.fullmatch(text, previous_end, start))
        is_plain = _reads_as_citation(text, start, position, steps, is_vouched=continues)
        if not (is_plain or (_NUMBER_OF.match(text, start) and steps[0].number != 1)):
            continue
        before = text[max(0, start - _CONTEXT) : start]
        document = None if continues else _document(before or lead[-_CONTEXT:] * (kind == "article"))
        if not document and kind in ("article", "schedule") and (quoted := _QUOTED.search(before)):
            document = quoted[0]
        is_label = kind in ("number", "item", "paren", "circle", "kana") and _LABELS.search(before[-1:])
        if continues or document or not is_label:
            previous_end = position if is_plain else None
            after_noun = kind == "article" and not document and bool(_NOUN_BEFORE.search(before[-26:]))
            yield Citation(start, position, steps, caption, document, continues, not is_plain, after_noun)


def inline_markers(text: str) -> Iterator[Step]:
    """What looks like the marker of a clause, and not a citation, inside a paragraph or a cell."""
    for found in _STEP.finditer(text):
        step, start = _step(found), found.start()
        is_small = step.kind in ("paren", "circle", "kana") and not text[start - 1 : start].isdecimal()
        may_open = (
            is_small
            or step.text == "別表"
            or text[max(0, start - 2) : start].lstrip("(【第")[-1:] in ("", "。")
        )
        end = found.end() if is_small else _path(found)[2]  # 第5条第2項の規定
        if may_open and (text[end : end + 1] in ")】" or not _PARTICLE.match(text, end)):
            yield step


def _step(found: re.Match[str]) -> Step:
    return Step(cast(Kind, found.lastgroup), found[0])


def _path(first: re.Match[str]) -> tuple[tuple[Step, ...], str | None, int]:
    text, steps, caption, end = first.string, [_step(first)], None, first.end()
    while len(steps) < _LONGEST_PATH:
        last = steps[-1].kind
        found = _STEP.match(text, end + (text[end : end + 1] in ("の", ".", "-", " ")))
        if found and found.lastgroup in _INSIDE[last] and not _are_siblings(steps[-1], _step(found)):
            steps.append(_step(found))
            end = found.end()
        elif len(steps) == 1 and not caption and last in ("article", "number", "schedule"):
            if not (titled := _CAPTION.match(text, end + text.startswith(".", end))):
                break
            caption, end = titled["words"], titled.end()
        else:
            break
    return tuple(steps), caption, end


def _are_siblings(one: Step, other: Step) -> bool:
    """(1)(2) lists two items, where (1)(一) and イ(ア) name one inside the other."""
    forms = {
        re.sub(
            rf"(\d+)|{_KANA}|[{PARENTHESISED}{CIRCLED}]", lambda found: "0" if found[1] else "*", each.text
        )
        for each in (one, other)
    }
    return one.kind == other.kind != "number" and len(forms) == 1


def _reads_as_citation(text: str, start: int, end: int, steps: tuple[Step, ...], is_vouched: bool) -> bool:
    first = steps[0]
    if first.kind == "supplement" and len(steps) == 1:
        return False
    if (first.kind in ("relative", "division") or (is_vouched and first.kind == "kana")) and text.startswith(
        "(", end
    ):
        return True
    if first.kind in ("article", "relative") or (first.kind == "schedule" and first.number):
        return start > 0 or bool(_PARTICLE.match(text, end))
    if not _PARTICLE.match(text, end):
        return False
    if first.kind != "number" or steps[-1].kind != "number" or _RULES.match(text, end):
        return True
    return is_vouched or text.endswith("約款", 0, start)


def _document(before: str) -> str | None:
    if (short := _ABBREVIATED.search(before)) and before.endswith(_DOCUMENT_ENDINGS, 0, short.start()):
        return _document(before[: before.rfind("(")]) or _document(before[: short.start()])
    tail = _AFTER_NAME.search(before)
    lead = before[: tail.start()] if tail else before
    if found := _EARLIER_EDITION.search(before):
        return found[0]
    is_named = lead.endswith(_DOCUMENT_ENDINGS) or _SHORT_FOR_RULES.search(lead[-3:])
    name = _NAME.search(lead[-26:]) if is_named else None
    if name and (edition := _EARLIER_EDITION.search(lead[: -len(name[0])])):
        return edition[0]
    named = name or _PROMULGATED.search(before)
    return named[0] if named else None
