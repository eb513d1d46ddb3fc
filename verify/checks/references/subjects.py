"""What a citing sentence says that its target is about, and whether the target is."""

import re
from collections import Counter, defaultdict
from functools import cache
from typing import NamedTuple

from extract.structure.outline import Clause
from verify.checks.passages import defined_terms, passages

_NOUN = r"(?:[一-龥ァ-ヶーA-Z\d](?<![及又若並])|か月){2,20}"
_WORKED_OUT = r"(?:算定|算出|計算)"
_BY = r"(?:の規定|の定め|の算式)?に(?:より|よって|基づき|もとづき)、?"
_SETS = r"[にで]定め(?:る|られた|られている|た)|に規定(?:する|され[るた])"
_DEFINES = rf"{_SETS}|{_BY}{_WORKED_OUT}(?:した|され[るた]|する)"
# 第8条に定める基準単位料金, (2)の基準単位料金, 9の規定により調整単位料金を算定, 第4条により調整
_FOLLOWING = re.compile(
    rf"\.?(?:(?P<defines>{_DEFINES}|{_BY}(?={_NOUN}を{_WORKED_OUT}|(?:調整|日割計算)[いしす]))"
    rf"|に掲げる|(?:の規定)?による|の(?!規定|場合))"
    rf"(?:各|この|その)?(?P<noun>{_NOUN})(?:の(?P<head>{_NOUN}))?"
)
_WORKS_OUT_THE_RATE = re.compile(rf"\.?{_BY}{_WORKED_OUT}した1㎥[当あ]た?りの単位料金")
# 適用基準は、別表の1(2)のとおり
_LEADING = re.compile(rf"(?P<noun>{_NOUN})(?:について)?は、?$")
_AS_STATED = re.compile(r"\.?(?:のとおり|によ[りる](?:ます|。|もの)|に定める(?:とおり|ところ)|を適用)")
# A clause's first words: 平均原料価格は, 「冬期」とは
_TOPIC = re.compile(rf"「?(?P<noun>{_NOUN}(?:の{_NOUN})?)」?(?:\([^()]*\))?(?:は|とは)")
_PARTIES = re.compile(r"当社|本[市町村]|使用者|需要家|管理者|約款$|条例$|^その他$")
_FUEL = re.compile(r"原料|LNG|LPG|貿易|調整単位")
_NAMES_WINDOWS = re.compile(r"3か月間?|(?:平均原料価格|原料価格)?(?:算定|計算|対象)?期間|適用基準")
_DISTINCTIVE_WORD = re.compile(r"(?:[一-龥ァ-ヶー](?<![及又若並])){4,}")
_SHORTEST_SPECIFIC_TERM = 3  # "前項の料金" may follow any clause
_LONGEST_TERM = 20


class Wording(NamedTuple):
    mention: str  # any clause about the subject matches this
    title: str  # the title of the clause that sets it


WINDOWS = "算定期間"
_VOCABULARY = {
    WINDOWS: Wording(
        r"(?:前年|当年|その年)の?\d|\d月?(?:から|~|-)\d\d?月(?!\d|検針|分)|か月前", r".*(?:適用基準|期間)"
    ),
    "基準平均原料価格": Wording("基準(?:平均)?原料価格", "基準(?:平均)?原料価格"),
    "平均原料価格": Wording("(?<!基準)平均原料価格|LNG|LPG", "平均原料価格"),
    "変動額": Wording("変動額", "(?:原料価格)?変動額"),
    "調整単位料金": Wording(
        r"調整|単位料金[+\-±]", "(?:基準)?単位料金の調整|原料費調整.*|調整単位料金(?:の算定)?"
    ),
    "調整": Wording("調整", "(?:基準)?単位料金の調整|原料費調整.*"),
    "基準単位料金": Wording(r"単位料金|単価|従量料金|料金表|\d円/㎥", "基準単位料金"),
    "基本料金": Wording("基本料金|料金表", "基本料金"),
    "料金表": Wording(r"料金表|基本料金|単位料金|単価|\d円", "料金表"),
    "支払期日": Wording("期日|期限", "支払期日"),
    "支払期限日": Wording("期日|期限", "支払期限日?"),
    "割引額": Wording("割引", "割引(?:額|制度)?"),
    "延滞利息": Wording("利息", "延滞利息"),
    "日割計算": Wording("日割", "(?:料金の)?日割計算"),
}


class Subject(NamedTuple):
    terms: tuple[str, ...]  # the target should be about one of them
    is_defined_there: bool  # "に定める", where "の" says only that the target mentions it


class Subjects:
    """The titles and defined terms of one document."""

    def __init__(self, root: Clause) -> None:
        self._titles = {clause: title for clause in root.walk() if (title := _title(clause))}
        self._homes: dict[str, list[Clause]] = defaultdict(list)
        for clause, title in self._titles.items():
            self._homes[title].append(clause)
        self._words: Counter[str] = Counter()
        for clause, passage in passages(root):
            self._words.update(_DISTINCTIVE_WORD.findall(passage.text))
            for term in defined_terms(passage.text):
                self._homes[term].append(clause)
        self._text = cache(_text)
        self._mentions = cache(self._mentions_uncached)
        self.homes = cache(self._homes_uncached)
        self._enclosing = cache(lambda term: {above for each in self.homes(term) for above in each.lineage()})
        self._parents = cache(lambda term: {each.parent: each for each in self.homes(term)})

    def of(self, text: str, start: int, end: int, caption: str | None) -> Subject | None:
        """The subject that the words around `text[start:end]` give it."""
        if caption and caption in self._homes:
            return Subject((caption,), is_defined_there=True)
        if _WORKS_OUT_THE_RATE.match(text, end):
            return Subject(("調整単位料金",), is_defined_there=True)
        found = _FOLLOWING.match(text, end)
        if _AS_STATED.match(text, end):
            found = _LEADING.search(text, max(0, start - _LONGEST_TERM - 6), start)
        if not found or text.startswith("ごと", found.end()):  # 別表に定める地区ごとの基本料金
            return None
        parts = found.groupdict()
        nouns = [noun for noun in (parts["noun"], parts.get("head")) if noun]
        is_about_fuel = _FUEL.search(text, max(0, start - 30), end + 60)
        if is_about_fuel and any(map(_NAMES_WINDOWS.fullmatch, nouns)):
            return Subject((WINDOWS,), is_defined_there=False)
        terms = tuple(term for noun in nouns if (term := self._term(noun)))
        if not parts.get("defines") and len(self._term(nouns[0]) or "") < _SHORTEST_SPECIFIC_TERM:
            return None
        if not terms and parts.get("defines"):  # any distinctive word that the document also uses elsewhere
            terms = tuple(noun for noun in nouns if self._words[noun] > 1 and not _PARTIES.search(noun))
        return Subject(terms, bool(parts.get("defines")) and len(nouns) == 1) if terms else None

    def _term(self, noun: str) -> str | None:
        """The longest known term with which a noun ends."""
        endings = (noun[start:] for start in range(len(noun) - 1))
        known = (each for each in endings if each in _VOCABULARY or each in self._homes)
        term = next(known, None)
        return None if term is None or term == WINDOWS or _PARTIES.search(noun) else term

    def fits(self, subject: Subject, target: Clause, citing: Clause) -> bool:
        articles = (each.marker for each in citing.lineage() if each.style == "article")
        if any(target.heading == f"({marker}関係)" for marker in articles):  # it has no other title
            return True
        return any(
            self._mentions(term, target)
            and not (subject.is_defined_there and self._has_rival(term, target, citing))
            for term in subject.terms
        )

    def title(self, clause: Clause) -> str:
        return self._titles.get(clause, "")

    def _mentions_uncached(self, term: str, target: Clause) -> bool:
        text = self._text(target)
        if any(term in above.heading for above in target.lineage()):
            return True
        if term in _VOCABULARY:
            return bool(re.search(_VOCABULARY[term].mention, text))
        # The document's own terms are often paraphrased: 工事費 for 工事に要する費用, 申込 for 申し込み.
        stems = re.sub("[ぁ-ん]", "", text)
        return any(term[at : at + 2] in stems for at in range(len(term) - 1)) or term in text

    def _has_rival(self, term: str, target: Clause, citing: Clause) -> bool:
        """The target is titled for something else, and a clause beside it for just this."""
        rival, title = self._parents(term).get(target.parent), self.title(target)
        is_home = target in self._enclosing(term) or (term in title and not self._term(title))
        is_titled = target.heading or self._term(title)
        return bool(
            rival and is_titled and not is_home and self.title(rival) and rival not in citing.lineage()
        )

    def _homes_uncached(self, term: str) -> list[Clause]:
        """The clauses that set a subject."""
        if term not in _VOCABULARY:
            return self._homes.get(term, [])
        titles = (title for title in self._homes if re.fullmatch(_VOCABULARY[term].title, title))
        return [each for title in titles for each in self._homes[title] if self._mentions(term, each)]


def _title(clause: Clause) -> str:
    """Its heading without notes in brackets, or else the topic of its first sentence."""
    if heading := clause.heading:
        is_bracketed = heading.startswith("(") and heading.endswith(")")
        return heading[1:-1] if is_bracketed else re.sub(r"\([^()]*\)", "", heading)
    found = _TOPIC.match(next(passages(clause))[1].text) if clause.parent and clause.text.text else None
    return found["noun"] if found else ""


def _text(clause: Clause) -> str:
    return "|".join(passage.text for _, passage in passages(clause))
