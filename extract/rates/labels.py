"""Labels: the words of a caption or header that the vocabulary does not explain. They may name a plan."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from extract.text.normalise import tidy
from extract.text.passage import Passage


@dataclass(frozen=True)
class Label:
    text: str
    family: str = field(compare=False)  # labels of one family take each other's place
    is_sure: bool = field(compare=False)  # it is worded like a plan, or stands under a header that says so
    passage: Passage = field(compare=False)
    members: tuple["Label", ...] = field(default=(), compare=False)  # of 第1種・第2種共通

    @property
    def name(self) -> str:
        return tidy(self.passage.printed()) if re.search(r"\d|㎥", self.text) else self.text


_PLAN_WORDS = re.compile(
    r"(?P<kind>[\d一二三四五六七八九十Ⅰ-Ⅻ]種|[23二三]部料金)|(?P<plan>.(?:プラン|コース|タイプ|メニュー|契約|型)|(?:プラン|コース|タイプ).)"
    r"|(?P<area>.(?:地区|地域|区域|エリア|団地|タウン|地点群))|(?P<heat>\d(?:MJ|メガジュール)|1[23]A)"
)
_PLAN_HEADER = re.compile(
    r"契約種|契約名|契約$|プラン|メニュー|コース|タイプ|地区|地域|区域|エリア|団地|熱量|^種別|地点群"
)
# Wording that goes with any rate table.
_COMMON = re.compile(
    r"1?か?月(?:間|額)?(?:及び|および|・)?(?:ガス)?メーター?1?[個台]?|(?:ガス)?メーター?1?[個台]|1(?:契約|需要場所|件|戸)"
    r"|1?か月|1月|月間|(?:ガスの?)?[ご御]?使用量|契約(?:使用可能量|流量|最大\w{0,5}量)|(?:適用される?|適用)?料金表(?:その)?\d?|適用区分"
    r"|につき|当たり|当り|あたり|について|に関する|(?:の|する|える)?(?:場合|とき)|を?[超こ越]え?る?(?![一-龥ぁ-ん])|まで|以[下上]|未満"
    r"|(?:次|以下|下記|下表)の(?:とおり|通り|表)?|に?適用(?:いた)?(?:します|する)|と(?:いた)?(?:します|する)|第\w{1,4}条(?:関係)?"
    r"|最初の|(?<![定額])部分|第\d段階|消費税率?等?(?:相当額)?|\d+%|[\d元]+年\d+月(?:\d+日)?|令和|平成|(?:定例)?検針分?|^備考"
)
_FILLER = re.compile(
    r"(?:ガス|料金|区分|項目|内容|金額|価格|単位|単価|円|銭|㎥|月|季節|期間|時期|期別?|種別|種類|名称?|適用|契約|プラン|メニュー|地区|供給|区域|備考"
    r"|表示|額|表|別|各|基準|基本|定額|従量|分|一覧|算定|方法|お客さま|お客様|対象|範囲|共通|上記|記号|当社|すべて|ます|です|ません|から|及び|および"
    r"|この|その|本|なお|また|ただし|[のはをにがとでもるみきむだ]|[\d,.]|[^\w])*"
)
_CHUNK = re.compile(r"[^\0()【】\[\]<>《》「」『』、。:;=|※■□●○◆◇▼▽★☆]+")
_EDGES = re.compile(
    r"(?:[\s・~/\-]|の(?![ぁ-ん])|[はをにが](?![ぁ-ん]))*(?P<core>.*?)(?:の料金|のガス料金|の|は|[\s・~/\-])?"
)
_LONGEST = 40
_NUMBERED_PLAN = re.compile(r"(?:(?![及又])[一-龥ァ-ーA-Z\d]){0,12}?第?[\d一二三四五Ⅰ-Ⅴ][種型]")
_SEVERAL_PLANS = re.compile(
    rf"{_NUMBERED_PLAN.pattern}(?:(?:[、,・と]|及び|および|又は|または){_NUMBERED_PLAN.pattern})+(?:に?共通|とも)?"
)


def labels_in(
    passage: Passage, explained: list[tuple[int, int]], header: str, is_sentence: bool
) -> Iterator[tuple[int, Label]]:
    """Each label with its offset. A sentence has too many other words to give any but sure ones."""
    letters = list(passage.text)
    for start, end in (*explained, *(found.span() for found in _COMMON.finditer(passage.text))):
        letters[start:end] = "\0" * (end - start)
    for several in _SEVERAL_PLANS.finditer(passage.text) if not is_sentence else ():
        start, end = several.span()
        found = _NUMBERED_PLAN.finditer(passage.text, start, end)
        members = tuple(Label(each[0], "kind", True, passage.cut(*each.span())) for each in found)
        yield start, Label(several[0], "kind", True, passage.cut(start, end), members)
        letters[start:end] = "\0" * (end - start)
    for chunk in _CHUNK.finditer("".join(letters)):
        trimmed = _EDGES.fullmatch(chunk[0]) if len(chunk[0]) <= _LONGEST else None
        if not trimmed or _FILLER.fullmatch(trimmed["core"]):
            continue
        text, start = trimmed["core"], chunk.start() + trimmed.start("core")
        worded = _PLAN_WORDS.search(text)
        if is_sentence and not (worded and worded.end() == len(text)):
            continue
        family = (worded.lastgroup if worded else None) or ""
        is_sure = bool(worded or _PLAN_HEADER.search(header))
        yield start, Label(text, family, is_sure, passage.cut(start, start + len(text)))
