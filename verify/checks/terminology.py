"""A term is spelt one way. A near miss, such as 早取 for 早収, names nothing that the document defines."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from extract.reading import Reading
from extract.text.normalise import mend
from extract.text.passage import Passage
from tariffs.provenance import Location
from verify.checks.passages import defined_terms, passages
from verify.checks.reporter import Reporter
from verify.result import Result, Status

# In a term this long, any one wrong character inside it is a slip; a shorter one has too many true neighbours.
SHORTEST_DISTINCTIVE_TERM = 6
MOST_TERMS = 300
MOST_PLACES = 20

_TRADE_TERMS = (
    "基本料金", "従量料金", "単位料金", "基準単位料金", "調整単位料金", "早収料金", "遅収料金", "早収期間", "延滞利息",
    "平均原料価格", "基準平均原料価格", "原料価格変動額", "原料費調整", "消費税等相当額", "消費税率", "料金算定期間",
    "支払義務発生日", "支払期限日", "検針日", "使用量", "日割計算", "貿易統計", "適用条件", "小売供給", "個別約款",
    "選択約款", "基本約款",
)  # fmt: skip
# Characters that look alike, or that an input method offers for one reading.
_CONFUSABLE = (
    "収取集", "料科量", "従重縦", "準准順", "整製正", "針診計", "検険験", "遅達", "延廷遠", "滞帯", "息足", "価値化",
    "格額各", "原源", "算産", "務努", "限根", "款疑", "貿賀", "統続", "適摘", "択沢", "均約", "費賃", "税説悦", "位泣",
    "基碁", "暖緩", "房戻", "器機", "給絡", "義議", "払仏", "使便", "件伴", "個固", "率卒",
)  # fmt: skip
# Characters that tell true terms apart: 第一種 and 第二種, 冬期 and 夏期.
_CONTRASTS = "一二三四五六七八九十春夏秋冬昼夜上中下早遅前後冷暖温大小高低込抜年月日時内外新旧"
_TRUE_NEIGHBOURS = ("使用料", "適正", "基本料率", "重量", "単位料率")
_WORD = re.compile(r"[一-龥ァ-ヶー]{2,}")
_KATAKANA = re.compile(r"[ァ-ヶ][ァ-ヶー]{3,}")
_KANA_FOLDING = str.maketrans("ァィゥェォッャュョ", "アイウエオツヤユヨ", "ー")


def check(reading: Reading, report: Reporter) -> Iterator[Result]:
    if reading.outline is None:
        yield report.skipped("needs-document")
        return
    texts = [(passage, passage.spelled) for _, passage in passages(reading.outline.root)]
    words = Counter(word for _, text in texts for word in _WORD.findall(text))
    general = reading.general.outline if reading.general else None
    sources = (
        [text for _, text in texts] + [each.text for _, each in passages(general.root)] if general else []
    )
    defined = Counter(term for text in sources or (text for _, text in texts) for term in defined_terms(text))
    terms = list(dict.fromkeys([*_TRADE_TERMS, *filter(_WORD.fullmatch, map(mend, defined))]))[:MOST_TERMS]
    slips = dict(_lookalikes(words)) | dict(_near_misses(words, terms))
    variants = dict(_kana_variants(words))
    places = _places(texts, [*slips, *variants])
    for spelling, right in (slips | variants).items():
        if at := places.get(spelling):
            status: Status = "warning" if spelling in slips else "note"
            key = (
                "scanned" if all(each.ocr for each in at) else "near-miss" if spelling in slips else "variant"
            )
            counts = {"count": _count(words, spelling), "right_count": _count(words, right)}
            yield report.result(
                "note" if key == "scanned" else status, key, at=at, spelling=spelling, right=right, **counts
            )
    if not slips:
        yield report.passed("consistent", count=len(terms))


def _count(words: Counter[str], part: str) -> int:
    return sum(word.count(part) * count for word, count in words.items())


def _lookalikes(words: Counter[str]) -> Iterator[tuple[str, str]]:
    """The misspellings that extraction reads through."""
    for word in words:
        if (right := mend(word)) != word:
            pairs = ((word[at : at + 2], right[at : at + 2]) for at in range(len(word) - 1))
            yield from ((wrong, mended) for wrong, mended in pairs if wrong != mended == mend(wrong))


def _near_misses(words: Counter[str], terms: list[str]) -> Iterator[tuple[str, str]]:
    text = mend("\n".join(words))
    known = "\n".join(terms)
    for term in terms:
        for spelling in dict.fromkeys(_slips_of(term).findall(text)):
            is_a_term = (
                spelling in known or spelling.endswith(_TRUE_NEIGHBOURS) or spelling.startswith("重量")
            )
            is_rarer = (term in _TRADE_TERMS and len(spelling) == len(term)) or term in text
            if is_rarer and not is_a_term:
                yield spelling, term


def _slips_of(term: str) -> re.Pattern[str]:
    """A confusable character anywhere; inside a distinctive term, also one wrong, lost or swapped."""
    slips = ["(?!)"]
    for at, char in enumerate(term if len(term) > 2 else ""):
        head, tail = term[:at], term[at + 1 :]
        others = "".join(group for group in _CONFUSABLE if char in group).replace(char, "")
        if others and (len(term) > 3 or term in _TRADE_TERMS):
            # At either end, the character may belong to the next word: 使用料金 holds no slip of 使用量.
            slips.append(f"{head}[{others}]{tail}" + ("" if tail else "(?![一-龥])"))
        if len(term) >= SHORTEST_DISTINCTIVE_TERM and head and tail and term in _TRADE_TERMS:
            slips.append(f"{head}[^{char}{_CONTRASTS}\n]{tail}")
            slips += [head + tail, head + tail[0] + char + tail[1:]] * (len(head) > 1 and len(tail) > 1)
    return re.compile("|".join(slips))


def _kana_variants(words: Counter[str]) -> Iterator[tuple[str, str]]:
    """ガスメータ beside ガスメーター."""
    spellings: dict[str, Counter[str]] = defaultdict(Counter)
    for word, count in words.items():
        for kana in _KATAKANA.findall(word):
            spellings[kana.translate(_KANA_FOLDING)][kana] += count
    for same in spellings.values():
        (usual, _), *others = same.most_common()
        yield from ((other, usual) for other, _ in others)


def _places(texts: list[tuple[Passage, str]], spellings: list[str]) -> dict[str, list[Location]]:
    found: dict[str, list[Location]] = defaultdict(list)
    if spellings:
        wanted = re.compile("|".join(sorted(spellings[:MOST_TERMS], key=len, reverse=True)))
        for passage, text in texts:
            for match in wanted.finditer(text):
                if len(found[match[0]]) < MOST_PLACES:
                    found[match[0]].append(passage.locate(*match.span(), quote=True))
    return found
