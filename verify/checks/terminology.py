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
from verify.result import Result

# Inside a term this long, any one wrong character is a slip. A shorter one has too many true neighbours.
SHORTEST_DISTINCTIVE_TERM = 6
SHORTEST_DEFINED_TERM = 4
MOST_TERMS = 300
MOST_PLACES = 20

_TRADE_TERMS = (
    "基本料金", "従量料金", "単位料金", "基準単位料金", "調整単位料金", "早収料金", "遅収料金", "早収期間",
    "延滞利息", "平均原料価格", "基準平均原料価格", "原料価格変動額", "原料費調整", "消費税等相当額",
    "消費税率", "料金算定期間", "支払義務発生日", "支払期限日", "検針日", "使用量", "日割計算", "貿易統計",
    "適用条件", "小売供給", "個別約款", "選択約款", "基本約款",
)  # fmt: skip
# Characters that look alike, or that an input method offers for one reading.
_CONFUSABLE = (
    "収取集", "料科", "従重縦", "準准順", "整製", "針診", "検険験", "遅達", "延廷遠", "滞帯", "格額各",
    "原源", "算産", "務努", "限根", "款疑", "貿賀", "統続", "適摘", "択沢", "税説悦", "位泣", "基碁", "暖緩",
    "房戻", "給絡", "義議", "払仏", "使便", "件伴", "個固", "率卒", "早旱", "本木", "金全", "単巣", "調凋",
)  # fmt: skip
# Characters that tell true terms apart: 第一種 and 第二種, 冬期 and 夏期.
_CONTRASTS = "一二三四五六七八九十春夏秋冬昼夜上中下早遅前後冷暖温大小高低込抜年月日時内外新旧"
# Both are in general use.
_ACCEPTED = {"消費税相当額": "消費税等相当額"}
_WORD = re.compile(r"[一-龥ァ-ヶー]{2,}")
_KATAKANA = re.compile(r"[ァ-ヶ][ァ-ヶー]{3,}")
_KANA_FOLDING = str.maketrans("ァィゥェォッャュョ", "アイウエオツヤユヨ", "ー")


def check(reading: Reading, report: Reporter) -> Iterator[Result]:
    if reading.outline is None:
        yield report.inapplicable("needs-document")
        return
    texts = [(passage, passage.spelled) for _, passage in passages(reading.outline.root)]
    words = Counter(word for _, text in texts for word in _WORD.findall(text))
    defined = [term for _, text in texts for term in defined_terms(text)]
    if reading.general and (general := reading.general.outline):
        defined += [term for _, passage in passages(general.root) for term in defined_terms(passage.text)]
    terms = list(dict.fromkeys([*_TRADE_TERMS, *filter(_WORD.fullmatch, map(mend, defined))]))[:MOST_TERMS]
    slips = dict(_lookalikes(words)) | dict(_near_misses(words, terms))
    variants = dict(_kana_variants(words)) | {a: b for a, b in _ACCEPTED.items() if _count(words, b)}
    places = _places(texts, [*slips, *variants])
    for spelling, right in (slips | variants).items():
        if at := places.get(spelling):
            key = (
                "scanned" if all(each.ocr for each in at) else "near-miss" if spelling in slips else "variant"
            )
            judge = report.warning if key == "near-miss" else report.note
            count, right_count = _count(words, spelling), _count(words, right)
            yield judge(key, at=at, spelling=spelling, right=right, count=count, right_count=right_count)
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
    # A term that is defined and never used may be the slip itself.
    known = "\n".join(term for term in terms if term in _TRADE_TERMS or _count(words, term) != 1)
    for term in terms:
        # A term that never appears may just have another name here; only a lookalike shows a slip then.
        slips = [*_confusions(term, text), *(_typing_slips(term) if term in text else ())]
        for spelling in dict.fromkeys(re.findall("|".join(slips), text) if slips else ()):
            if spelling not in known and spelling not in _ACCEPTED:
                yield spelling, term


def _confusions(term: str, text: str) -> Iterator[str]:
    """Patterns for a term with one character put for its like, where the text may have that."""
    for at, char in enumerate(term if len(term) >= SHORTEST_DEFINED_TERM or term in _TRADE_TERMS else ""):
        head, tail = term[:at], term[at + 1 :]
        others = "".join(group for group in _CONFUSABLE if char in group).replace(char, "")
        if any(head + other + tail in text for other in others):  # a pattern is slow to compile
            # A last character may begin the next word: 平均原料価各月.
            yield f"{head}[{others}]{tail or '(?![一-龥])'}"


def _typing_slips(term: str) -> Iterator[str]:
    """Patterns for a distinctive term with an inner character wrong, lost or swapped."""
    is_distinctive = len(term) >= SHORTEST_DISTINCTIVE_TERM and term in _TRADE_TERMS
    for at in range(1, len(term) - 1) if is_distinctive else ():
        head, char, tail = term[:at], term[at], term[at + 1 :]
        yield f"{head}[^{char}{_CONTRASTS}\n]{tail}"
        if len(head) > 1 and len(tail) > 1:
            yield from (head + tail, head + tail[0] + char + tail[1:])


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
