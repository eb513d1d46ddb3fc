"""The terms that a document coins: its discounts, and its abbreviations (以下「…」といいます)."""

import re
from collections.abc import Iterable, Iterator

from extract.language.lexicon import Entry, Lexicon, standard
from extract.language.phrases import words_of

_SUFFIX = re.compile(r"割引|値引き?|(?<![日\d役分])割(?![戻増合りら引っるれ])")
_CHUNK = re.compile(r"[^、。()「」【】<>:|=×+\-%円■□●○◆◇※]{0,16}$")
_RUNNING_WORDS = re.compile(
    r"[一-龥ァ-ヶー\d](?![ごお][一-龥])[ぁ-ん]+[一-龥ァ-ヶー]|^[はをにのがとで](?![ぁ-ん])|[のはをにがるたずでともてやし]$|[こそ]の|から|なら|[がをは]\d"
)
_AFTER_PARTICLE = re.compile(r"(?<=[一-龥ァ-ヶーるた])(?:には?|は|を|として|の|が|と)(?=[ぁ-ん]{3})")
_NOUN = re.compile(r"(?:[一-龥ァ-ヶーA-Za-z・]|(?<=[一-龥])[ごお](?=[一-龥]))*$")
_GENERIC = re.compile(
    r"(?:各|当該|本|料金|ガス料金|適用|当社|上記|下記|場合|月額?|定率|定額|複数|各種|制度|額|率|割引|合計|又は|及び|毎月|他|両|同|・|\d|[①-⑳])*"
)
_ABBREVIATION = re.compile(r"([^、。()]{2,24})\(以下、?(?:単に)?「([^」]{2,16})」")
_LONGEST_NAME = 16


def discount_names(text: str) -> Iterator[str]:
    """浴乾割引, ぽかぽか割: the word before 割引, up to a particle or to what sets it off."""
    for suffix in _SUFFIX.finditer(text):
        before = text[max(0, suffix.start() - _LONGEST_NAME) : suffix.start()]
        chunk = found[0] if (found := _CHUNK.search(before)) else ""
        is_heading = text == chunk + suffix[0] and not re.search(
            "[のはをにがるた]$|[一-龥][のはをにがと][一-龥]", chunk
        )
        is_called = text.startswith("として", suffix.end()) and not re.search(
            "[のはをにとでる]|[^ぁ-ん]が", chunk
        )
        is_set_off = is_heading or is_called or before.endswith(f"「{chunk}")
        is_cut = chunk == before and suffix.start() > _LONGEST_NAME
        if is_cut or (_RUNNING_WORDS.search(chunk) and not is_set_off):
            *earlier, last = _AFTER_PARTICLE.split(chunk)
            noun = _NOUN.search(chunk)
            chunk = last if earlier and not _RUNNING_WORDS.search(last) else noun[0] if noun else ""
        if not _GENERIC.fullmatch(chunk):
            yield re.sub(r"^(?:割引制度|割引|各|当該)(?=.)", "", chunk) + suffix[0]


def lexicon_for(paragraphs: Iterable[str]) -> Lexicon:
    """The standard lexicon with the document's own terms."""
    known = standard().entries
    terms: dict[str, Entry] = {}
    for text in paragraphs:
        for name in discount_names(text) if "割" in text or "値引" in text else ():
            terms |= {name + ending: Entry("DISCOUNT", name) for ending in ("", "額", "制度")}
            terms[f"{name}率"] = Entry("DISCOUNT_RATE", name)
        for meaning, short in _ABBREVIATION.findall(text) if "以下" in text else ():
            words, own = words_of(meaning), words_of(short)
            if (
                short not in known
                and own.has("UNKNOWN")
                and words
                and words[-1].is_("TERM EQUIPMENT ISSUER TERMS")
            ):
                terms.setdefault(short, Entry(words[-1].concept, words[-1].value))
    return standard().extended(
        {spelling: entry for spelling, entry in terms.items() if spelling not in known}
    )


def plan_stem(name: str) -> str:
    """A district is often called by its name without 地区."""
    stem = re.sub(r"(?:地区|地域|区域|エリア|団地)$", "", name)
    return stem if len(stem) > 1 else name
