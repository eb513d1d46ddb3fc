"""What a heading, caption, header or label says about the prices near it.

This is the vocabulary of the rate tables: a new way to word a layout is a new pattern here.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, Literal, NamedTuple

from extract.language.captions import months_in, seasons_in, side_words, sides_in
from extract.language.compounds import charge_form, component_name, quantities_in, without_names
from extract.language.lexicon import spellings
from extract.language.seasons import is_outside, season_name
from extract.rates.bounds import find_bounds
from extract.rates.labels import labels_in
from extract.rates.limits import find_limits
from extract.structure.outline import is_caption
from extract.text.passage import NONE_COINED, Coined, Passage
from tariffs.model import other_side
from tariffs.provenance import Location

Kind = Literal["label", "season", "band", "limits", "charge", "status", "side", "per", "legend"]


class Cue(NamedTuple):
    kind: Kind
    value: Any


@dataclass(frozen=True)
class Period:
    """A season by its name, its months, or both. With neither, it is the whole year."""

    name: str | None = None
    months: tuple[int, ...] | None = None
    at: Location | None = field(default=None, compare=False)


class Legend(NamedTuple):
    """What the first and the second (bracketed, or lower) figure of a pair mean."""

    first: tuple[Cue, ...]
    second: tuple[Cue, ...]


TAX = f"(?:{spellings('TAX', starting='消費税')})"
_USUAL_CHARGES = (
    rf"(?P<flow>(?<!契約)(?<!時間)(?<!最大)(?:{spellings('FLOW')}|流量(?!倍率)(?:基本)?))|(?P<basic>{spellings('BASIC')}|^定額(?:料金|分|部分)?)"
    rf"|(?P<unit>{spellings('RATE', 'BASE_RATE', 'VOLUME')}|基準単価|^従量)"
)
_ALL_YEAR = re.compile(spellings("ALL_YEAR"))
_PEAK = re.compile(
    r"(?<![一-龥])最大需要期(?:以外)?(?=$|[()]|の?(?:基準)?単位料金)|(?<=単位料金)最大需要期(?:以外)?$"
)
_ABOUT_A_CHARGE = re.compile(r"の(?:調整|見直し|変動|改定|日割)")  # 単位料金の調整 heads no rates
_PER = re.compile(
    r"(?P<unit>1?㎥(?:につき|に付き?|当た?り|あたり|毎(?!時)|ごと)|/1?㎥)|(?P<basic>1か?月(?:及び|および|・|につき|当た?り|あたり)|/1?か?月|月額)"
)
_LETTER = r"[A-Z](?:['’]|-?\d(?![\d,.㎥~]|か?月))?"
_ORDINAL = r"[Ⅰ-Ⅻ①-⑳甲乙丙]|\d\d?(?![\d,.㎥~円種]|か?月)|[ア-コイロハニホヘト](?![ァ-ー])"
_BAND = re.compile(
    rf"(?:料金表|料金区分|区分|ランク|テーブル|料金|表)[:(「]?(?P<a>{_LETTER})(?![A-Za-zァ-ー])"  # 料金表A
    rf"|(?<![A-Za-z\d])(?P<b>{_LETTER})(?:料金表?|群|表|区分|ランク)"  # A料金
    rf"|^[(【\[「]?(?P<c>{_LETTER})(?=$|[ :()】\]」~、.]|\d|基本|使用|ご使用|月)"  # A
    rf"|(?<![A-Za-z\d])(?P<e>[A-Z]) ?(?=[(:]?~?\d[\d,.]*(?:㎥|~))"  # A 0~20㎥
    rf"|(?:(?<=[期季])|(?<=とき)|(?<=ときは|場合は|までを|ものを))(?P<f>[A-Z])(?=$|[を、と])"  # 冬期A
    rf"|(?:^|、)(?P<g>[A-Z])は(?=、?\d)|(?<=\))(?P<h>[A-Z]):$"  # Aは20㎥まで, (税込)A:
    rf"|料金表(?:その)?(?P<d>{_ORDINAL})"
)
_STATUS = re.compile(
    rf"(?P<example>計算の?例|算定例|料金例|算出例|例えば|たとえば|\(例:|^[(【<\[]?例(?!外)|早見|試算|モデル|目安|標準(?:的な)?ご?(?:家庭|世帯)|への影響|ご?参考)"
    r"|(?P<current>(?:変更|改[定訂正]|見直し|値引き?|割引|支援|補助|軽減|調整)(?:適用)?前(?<!変更前)(?<!改[定訂正]前)(?<!見直し前)"
    r"|(?:変更|改[定訂正]|見直し)後|^[(【]?新(?:$|[)】(]|料金|単価|約款)|早収)"
    r"|(?P<superseded>(?:変更|改[定訂正]|見直し)前|従前|従来|^[(【]?旧(?:$|[)】(]|料金|単価|約款|基[本準]))"
    r"|(?P<in_force>現行)"
    r"|(?P<subsidy>(?:値引き?|支援|補助|軽減|激変緩和)[^()]{0,6}後)"
    r"|(?P<derived>割引(?:適用)?後|割引適用時|遅収)"
    r"|(?P<difference>差額|増減|^差$|^差\(|との差|改定[額幅率]|値[上下]げ[額幅]|前[月年]比|比較増|影響額|に(?:対し|比べ)て?[+\-]$)"
    r"|(?P<adjusted_rate>調整(?:後|単位料金|単価|額|済)|適用(?:単価|単位料金)|^[当今前先]月)"
    rf"|(?P<tax_share>^\(?(?:うち|内)?(?:{TAX}|内?税額)(?:\(?\d+%\)?)?(?:$|[:()])|(?:うち|内)、?(?:消費)?税(?![込抜])"
    rf"|(?<=料金){TAX}$)"
)
_INEQUALITY = re.compile(r"(?:[\d,.]+[<≤])?[A-Za-z](?:[<≤>≥][\d,.]+)?(?<!^.)")  # 20<V≤80
_NAMES_BOTH = re.compile(
    r"料金表?(?:と|・|及び|および|&).{0,4}(?:早見|計算例)|(?:早見表|計算例)(?:付き?|つき)"
)
_ONE_MONTH = re.compile(r"[\d元]年\d\d?月(?![\d~]|から|検針分から|分から|.{0,8}(?:以降|より|実施|適用|改定))")
_UNTIL_DATE = re.compile(r"[\d元]年\d\d?月(?:\d\d?日|検針分|分)?(?:まで|以前)")
_SECOND = re.compile(r"(?:[(\[【<][)\]】>]|括弧|かっこ|カッコ)(?:内|書き?)|下段")
_ANNOUNCES = re.compile(r"次の|次表|以下の|下表|下記|とおり|通り")
_TITLE = re.compile(r"(?:約款|条例|規程|定義書)(?!の)|株式会社|[\d元]年\d+月\d+日")


@lru_cache(32)
def charge_pattern(coined: Coined = NONE_COINED) -> re.Pattern[str]:
    return re.compile(f"(?P<named>{charge_form(coined)})|{_USUAL_CHARGES}")


def cues_in(passage: Passage, *, header: str = "", before_price: bool = False) -> list[Cue]:
    """In the order printed, which is the order in which they nest. `header` heads the passage's cell."""
    text = passage.text
    if legend := legend_in(text):
        second = _SECOND.search(text)
        start = min(second.start(), text.find("上段") % (len(text) + 1)) if second else 0
        return [*cues_in(passage.cut(0, start), header=header), Cue("legend", legend)]
    found = [*_bands(passage, header), *_seasons(passage), *_charges(passage, before_price)]
    is_sentence = not is_caption(text)
    if is_sentence and not before_price and not _ANNOUNCES.search(text):
        return [cue for _, _, cue in sorted(found, key=_start)] if _has(found, "limits") else []
    spans = [(start, end) for start, end, _ in found]
    spans += [match.span() for pattern in (_PER, _STATUS) for match in pattern.finditer(text)]
    spans += [(each.start, each.end) for each in quantities_in(text, passage.coined)]
    spans += [(unit.start, unit.end) for unit in side_words(text)]
    if header or not _TITLE.search(text):
        found += [
            (at, at, Cue("label", label)) for at, label in labels_in(passage, spans, header, is_sentence)
        ]
    elif not before_price and not is_sentence:
        found = []
    structure = [cue for _, _, cue in sorted(found, key=_start)]
    return [*structure, *_qualifiers(passage, header, before_price)]


def _start(found: tuple[int, int, Cue]) -> int:
    return found[0]


def _has(found: list[tuple[int, int, Cue]], kind: Kind) -> bool:
    return any(cue.kind == kind for _, _, cue in found)


def _bands(passage: Passage, header: str) -> Iterator[tuple[int, int, Cue]]:
    text = passage.text
    names = list(_BAND.finditer(text))
    if len({match[match.lastgroup or 0] for match in names}) == 1:
        yield *names[0].span(), Cue("band", names[0][names[0].lastgroup or 0])
    elif re.fullmatch(r"料金表|料金区分|区分|表|ランク", header) and re.fullmatch(_ORDINAL, text):
        yield 0, len(text), Cue("band", text)
    if bounds := find_bounds(passage, header):
        if names or is_caption(text):  # any other sentence says who may apply
            yield bounds[1], bounds[2], Cue("limits", bounds[0])
        return
    is_range = re.fullmatch(
        r"(?:[A-Z] ?)?\(?[\d,.]*(?:[~\-]|を?超え?|以上)?[\d,.]*(?:まで|以下|未満)?\)?", text
    )
    in_usage_cell = bool(
        header and (is_range or _INEQUALITY.fullmatch(text) or re.search("使用量|㎥", header))
    )
    if limits := find_limits(passage, in_usage_cell=in_usage_cell):
        yield limits[1], limits[2], Cue("limits", limits[0])


def _seasons(passage: Passage) -> Iterator[tuple[int, int, Cue]]:
    text = without_names(passage.text, passage.coined)
    names = seasons_in(text)
    months = months_in(text) if "原料" not in text else None
    if len(names) == 2 and text[names[0].end : names[1].start] == "(" and not is_outside(names[1]):
        del names[1 if months else 0]  # 暖房期(冬期) is one season
    if whole := _ALL_YEAR.search(text):
        yield *whole.span(), Cue("season", Period())
    elif not names and not months and (peak := _PEAK.search(text)):
        yield *peak.span(), Cue("season", Period(peak[0], None, passage.locate(*peak.span())))
    elif names and (len({season_name(name) for name in names}) == 1 or is_outside(names[-1])):
        start, end = names[0].start, names[0].end
        own = months if months and not is_outside(names[-1]) else None
        at = passage.locate(own.start, own.end) if own else passage.locate(start, end)
        period = Period(season_name(names[0]), own.value if own else None, at)
        yield (
            min(start, own.start if own else start),
            max(names[-1].end, own.end if own else 0),
            Cue("season", period),
        )
    elif months and not names and len(months.value) > 1:
        period = Period(None, months.value, passage.locate(months.start, months.end))
        yield months.start, months.end, Cue("season", period)


def _charges(passage: Passage, before_price: bool) -> Iterator[tuple[int, int, Cue]]:
    text, pattern = passage.text, charge_pattern(passage.coined)
    found = [match for match in pattern.finditer(text) if not _ABOUT_A_CHARGE.match(text, match.end())]
    kinds = set(map(_charge, found))
    if kinds == {"basic", "flow"} and text.startswith("基本"):  # 基本料金(流量)
        yield found[0].start(), found[-1].end(), Cue("charge", "flow")
    elif len(kinds) == 1 or (found and before_price):
        yield *found[-1].span(), Cue("charge", _charge(found[-1]))
    elif len(named := [match for match in found if match["named"]]) == 1 and is_caption(text):
        yield *named[0].span(), Cue("charge", _charge(named[0]))  # 基本料金(乙) 夜間基本料金単価


def _charge(found: re.Match[str]) -> str | None:
    return component_name(found[0]) if found["named"] else found.lastgroup


def _qualifiers(passage: Passage, header: str, before_price: bool) -> Iterator[Cue]:
    text = passage.text
    sides = sides_in(text)
    charges = list(dict.fromkeys(map(_charge, charge_pattern(passage.coined).finditer(text))))
    if len(sides) == 1 or (sides and before_price):
        yield Cue("side", sides[-1])
    elif sides:  # 税込(税抜)
        yield Cue("legend", Legend((Cue("side", sides[0]),), (Cue("side", sides[1]),)))
    if header and len(charges) == 2 and len(sides) < 2 and (not sides or "/" in text):
        yield Cue("legend", Legend((Cue("charge", charges[0]),), (Cue("charge", charges[1]),)))
    if pers := list(_PER.finditer(text)):
        yield Cue("per", pers[-1].lastgroup)
    if header and re.search(rf".\((?:うち|内)、?(?:{TAX}|税額?)\)$", text):
        yield Cue("legend", Legend((Cue("side", "incl"),), (Cue("status", "tax-share"),)))
    elif status := _status(text, header, before_price):
        yield Cue("status", status)


def _status(text: str, header: str, before_price: bool) -> str | None:
    found = [(match.lastgroup or "").replace("_", "-") for match in _STATUS.finditer(text)]
    if (
        header
        and re.match(r"(?:.{0,6}年)?\d\d?月(?:(?:検針)?分の|の(?:適用|単位料金|単価))", text)
        and "基準" not in text
    ):
        return "adjusted-rate"
    if _NAMES_BOTH.search(text):
        return None
    if header and "参考" in text and sides_in(text) and found == ["example"]:
        return None
    if "基準" in text and not before_price:
        found = [status for status in found if status != "adjusted-rate"]
    if found[-1:] == ["difference"] and header:  # 現行との差
        return "difference"
    if "example" in found or len(set(found)) == 1 or (found and before_price):
        return "example" if "example" in found else found[-1]
    if found:  # 前月との差 is a decoy twice over; 変更前・変更後 says nothing
        return None if {"current", "in-force"} & set(found) else found[-1]
    if _UNTIL_DATE.search(text) and header:
        return "in-force"
    if re.search(r"基準(?:単位|従量|単価)", text):
        return "base"
    is_month = _ONE_MONTH.search(text) or (header and re.fullmatch(r"\d\d?月(?:検針)?分?", text))
    return "adjusted-rate" if is_month else None


def legend_in(text: str) -> Legend | None:
    """From a note such as "( )内は税抜" or "上段は税込、下段は税抜"."""
    if not (marker := _SECOND.search(text)):
        return None
    second = _meaning(re.split("上段|。", text[marker.end() :])[0])
    first = _meaning(re.split("下段|。", text.partition("上段")[2])[0]) or _meaning(text[: marker.start()])
    if not second:
        return None
    opposite = {"side": other_side(second[0].value), "status": "subsidy"}[second[0].kind]
    if second[0].kind == "side" or second[0].value == "current":
        return Legend((Cue(second[0].kind, opposite),), second)
    return Legend(tuple(cue for cue in first if cue.kind == "side"), second)


def charges_paired_in(text: str) -> Legend | None:
    """From 各欄は「基本料金/基準単位料金」, or 基本料金と基準単位料金は、770円と190円."""
    if not re.search(r"欄は.*/|円(?:と|及び|および)\d", text):
        return None
    charges = list(charge_pattern().finditer(text))
    if len(charges) != 2 or len(sides := sides_in(text)) > 1:
        return None
    is_a_pair = re.fullmatch(
        r"(?:\([^()]*\))?(?:/|と|及び|および)", text[charges[0].end() : charges[1].start()]
    )
    first, second = ((Cue("charge", _charge(x)), *(Cue("side", side) for side in sides)) for x in charges)
    return Legend(first, second) if is_a_pair else None


def _meaning(words: str) -> tuple[Cue, ...]:
    status = _status(words, "", before_price=True)
    if status and status not in ("base", "example", "tax-share"):
        return (Cue("status", status),)
    if re.search(rf"{TAX}を(?:加え|加算し|含め)た", words):
        return (Cue("side", "incl"),)
    if sides := sides_in(words):
        return (Cue("side", sides[0]),)
    return (Cue("status", "tax-share"),) if re.search("消費税|税額", words) else ()
