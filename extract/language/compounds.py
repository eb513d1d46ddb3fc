"""The names that business tariffs coin for charges and quantities: 夜間基本料金, 契約最大需要月使用量.

They are made of words that the lexicon knows one by one. Only the rules for such tariffs read them whole.
"""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from extract.language.lexicon import spellings
from extract.language.phrases.grammar import phrase
from extract.language.words import Words
from extract.text.passage import NONE_COINED, Coined

ChargeKind = Literal["contracted", "added", "deducted", "fee", "minimum", "timed"]
QuantityKind = Literal["multiple", "load", "meter", "pressure", "other"]

NOUN = "[一-龥ァ-ヶー]"
_TIMES = spellings("DAY_NIGHT")
_PRESSURE = "[低中高]圧"
_STEM = rf"(?:(?!流量|定額|料金|[種別及又]){NOUN}){{0,4}}?"
_CHARGES: dict[ChargeKind, str] = {
    "contracted": rf"(?:契約)?(?:{_TIMES}|最大需要[期月日]|最大(?:使用)?月"
    r"|ピーク(?:[月期]|時間?帯?)|需要期(?=基本料金単価))(?:使用量|流量)?基本(?:料金?|(?=単価))"
    rf"|(?<!{NOUN}){_STEM}(?:需要(?!期|場所)|ピーク|最大|負荷|容量){_STEM}基本料金",
    "added": rf"{_PRESSURE}{NOUN}{{0,6}}?(?:加算|割増|付加)(?:料金)?",
    "deducted": rf"{_PRESSURE}{NOUN}{{0,6}}?(?:割引|減額|控除)(?:料金)?",
    "fee": r"設備(?:使用|利用|貸与)?料金?",
    "minimum": r"(?:月[額間])?(?:最低|下限)(?:月[額間]|保証|責任|請求|支払|使用){0,2}料金"
    r"|(?:月[額間])?最低(?:(?:保証|請求|支払)金?額|月額)",
    "timed": rf"(?:{_TIMES})の?(?:基準|調整)?(?:従量料金|単位料金|従量(?=単価))",
}
COMPONENT = rf"(?:{'|'.join(_CHARGES.values())})(?:の?単価|額)?"
_ENDINGS: dict[ChargeKind, str] = {
    "contracted": "基本料金",
    "added": "(?:加算|割増|付加)(?:料金)?",
    "deducted": "(?:割引|減額|控除)(?:料金)?",
}
_QUALIFIER = (
    "契約|年間|年換算|前々?[年月]|最大|実績年間|予定年間|月平均|時間最大|全?定格|機器定格"
    rf"|{_PRESSURE}|{_TIMES}"
)
_QUANTITIES: dict[QuantityKind, str] = {
    "multiple": rf"(?:(?:{_QUALIFIER}|月間|使用|流量){NOUN}{{0,10}}?)?倍率",
    "load": rf"(?:(?:{_QUALIFIER}){NOUN}{{0,6}}?)?負荷率",
    "meter": r"(?:ガス)?メーター?の?(?:号数|能力|容量|サイズ|(?:使用)?最大流量)|号数",
    "pressure": rf"{_PRESSURE}(?:(?!基本|料金){NOUN}){{0,8}}?量",
    "other": rf"(?:{_QUALIFIER})(?:(?!料金){NOUN}){{0,10}}?量(?!基本|料金)"
    r"|(?:年間|前年度?|前月)(?:の(?:ご?使用|実績)量|の?ご?使用実績)"
    r"|(?:使用可能|時間流)量|(?:契約)?[全総]?定格入力|(?:契約)?(?:点灯|使用)時間(?!帯)",
}
_WORKED = re.compile(rf"(?:{NOUN}|の)+量(?:[×x*÷/](?:[\d.]+|{NOUN}+量)|の[\d.]+倍(?![以未を]))+")


class Named(NamedTuple):
    name: str
    kind: str
    start: int
    end: int


def component_name(printed: str) -> str:
    """The charge, its unit price and its amount go by one name."""
    name = re.sub(r"(?:の?単価|額)$", "", printed) if not re.search("減額$|最低[^料]*$", printed) else printed
    name = re.sub(r"の?(?:基準|調整)?(?:従量(?:料金)?|単位料金)$", "従量料金", name)
    return re.sub(r"基本料?$", "基本料金", name)


def is_known(name: str) -> bool:
    """It ends with what is a charge or a quantity in any document."""
    return any(each.end == len(name) for _, each in _names_in(name, NONE_COINED))


def coined_kind(name: str) -> ChargeKind | None:
    return next((kind for kind, ending in _ENDINGS.items() if re.search(f".{ending}$", name)), None)


def charge_kind(name: str) -> ChargeKind | None:
    known = (kind for kind, form in _CHARGES.items() if re.match(form, f"{name}単価"))
    return next(known, None) or coined_kind(name)


@lru_cache(32)
def charge_form(coined: Coined) -> str:
    """A regular expression for any named charge of a document."""
    own = (
        re.sub("料金$", "(?:料金?|(?=単価))", each) + "(?:の?単価|額)?"
        for each in _longest_first(coined.charges)
    )
    return "|".join((*own, COMPONENT))


@lru_cache(32)
def _quantity_form(coined: Coined) -> re.Pattern[str]:
    forms = [("coined", "|".join(_longest_first(coined.quantities))), *_QUANTITIES.items()]
    return re.compile("|".join(f"(?P<{kind}>{form})" for kind, form in forms if form))


def _longest_first(names: tuple[str, ...]) -> list[str]:
    return sorted(names, key=len, reverse=True)


def by_time_of_day(charge: str | None, label: str) -> str | None:
    """夜間, under a header for the basic charge, is 夜間基本料金."""
    kind = {"basic": "基本料金", "unit": "従量料金"}.get(charge or "")
    is_a_time = kind and re.fullmatch(f"({_TIMES})(?:分|単価)?", label)
    return f"{is_a_time[1]}{kind}" if is_a_time else None


def by_pressure(labels: list[str]) -> str | None:
    """低圧, under a header 加算単価, is 低圧加算."""
    pressures = [found[0] for each in labels if (found := re.match(_PRESSURE, each))]
    moves = [found[0] for each in labels if (found := re.search("加算|割増|割引|減額|控除", each))]
    return pressures[-1] + moves[-1] if pressures and moves else None


def quantity_kind(name: str) -> str | None:
    found = _quantity_form(NONE_COINED).fullmatch(name)
    return found.lastgroup if found else None


def stem(component: str) -> str:
    """What a charge's name has in common with its quantity's: 夜間, 最大需要期, 低圧."""
    return re.sub(rf"^契約|(?:使用量|流量)?基本料金$|従量料金$|(?<={_PRESSURE}).*", "", component)


@lru_cache(4096)
def quantities_in(text: str, coined: Coined) -> tuple[Named, ...]:
    found = _quantity_form(coined).finditer(without_names(text, coined))
    return tuple(Named(x[0], (x.lastgroup or "").replace("coined", "other"), *x.span()) for x in found)


def selectors_in(text: str, coined: Coined) -> list[Named]:
    """What a header names: with its arithmetic, as in 前月使用量×12, and without a gloss in brackets."""
    names = list(quantities_in(text, coined))
    for found in _WORKED.finditer(text) if names else ():
        inside = [each for each in names if found.start() <= each.start < found.end()]
        if inside:
            names = [each for each in names if each not in inside] + [Named(found[0], "other", *found.span())]
    main = [each for each in names if text.count("(", 0, each.start) == text.count(")", 0, each.start)]
    return sorted(main or names, key=lambda each: each.start)


def without_names(text: str, coined: Coined) -> str:
    """The ピーク期 of ピーク期基本料金 is no season."""
    return re.sub(charge_form(coined), lambda found: " " * len(found[0]), text)


@lru_cache(4096)
def _names_in(text: str, coined: Coined) -> tuple[tuple[str, Named], ...]:
    charges = (Named(component_name(x[0]), "", *x.span()) for x in re.finditer(charge_form(coined), text))
    quantities = quantities_in(text, coined)
    return *(("COMPONENT", each) for each in charges), *(("MEASURED", each) for each in quantities)


def with_names(words: Words, text: str, coined: Coined = NONE_COINED) -> Words:
    """Each name as one COMPONENT or MEASURED, whose value is the name and whose parts are its words."""
    starts = [0, *(unit.start for unit in words if unit.opens_line and unit.start)]
    for offset, end in zip(starts, [*starts[1:], len(text)], strict=True):
        for concept, found in _names_in(text[offset:end], coined):
            inside = [
                index
                for index, unit in enumerate(words)
                if unit.start < offset + found.end and unit.end > offset + found.start
            ]
            if inside:
                whole = phrase(concept, words[inside[0] : inside[-1] + 1], found.name)
                words = words[: inside[0]] + Words([whole]) + words[inside[-1] + 1 :]
    return words
