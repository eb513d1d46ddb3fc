"""The cover: the lines before the first clause, and the names of the issuer and the document in them."""

import re
from collections.abc import Iterator
from itertools import islice

from extract.structure.grid import Grid, distinct
from extract.structure.outline import Clause, is_caption
from extract.structure.sentence import Sentence
from extract.structure.splitting import holds_value
from extract.text.normalise import tidy
from extract.text.passage import Passage
from tariffs.provenance import Location

_NAME = r"[^\s()「」、。:|\d]"
_COMPANY = r"(?:(?:株式|有限|合同)会社|協同組合|\(株\)|㈱)"
_ISSUER = re.compile(
    rf"^{_COMPANY}{_NAME}{{1,20}}|{_NAME}{{1,20}}(?:{_COMPANY}|(?:ガス|水道|企業)[局部課])|{_COMPANY}{_NAME}{{1,20}}"
)
_SUPPLIER = re.compile(rf"{_NAME}{{1,12}}(?:ガス|瓦斯|エナジー|エネルギー)")
_MUNICIPALITY = re.compile(rf"({_NAME}{{1,8}}?[市町村])(?:営)?(?:の)?ガス")
_TITLE = re.compile(r"約款|条例|規程|定義書|要綱|供給条件|料金|契約|プラン")
_DATE_ONWARD = re.compile(r"\(?(?:昭和|平成|令和)?[\d元]{1,4}年.*")
_HISTORY = re.compile(r"実施|目次|に伴う|単位:")
_LONGEST_COVER = 16
_LONGEST_TITLE = 3


def cover_of(root: Clause) -> list[Passage]:
    return list(islice(_cover(root), _LONGEST_COVER))


def _cover(root: Clause) -> Iterator[Passage]:
    for part in root.parts:
        if isinstance(part, Grid):
            yield from (Passage.joining(distinct(row)) for row in part.rows if not any(map(holds_value, row)))
        elif isinstance(part, Passage):
            yield part
        else:
            return


def _words(line: Passage) -> str:
    """A space between words stays; one that only spreads out a word (個 別 約 款) goes."""
    words = [word for word in map(tidy, line.printed().split()) if word]
    is_spread = any(len(word) == 1 or word[0] in "()" or word[-1].isdecimal() for word in words)
    return ("" if is_spread else " ").join(words).lstrip("○◯●■◆")


def names_on(cover: list[Passage], sentences: list[Sentence]) -> Iterator[tuple[str, str, Location]]:
    """The issuer and the title, each with its place."""
    lines = [(_words(line), line) for line in cover if is_caption(line.text) and not holds_value(line)]
    issuer = next(_issuers(lines, sentences), None)
    if issuer:
        yield "issuer", *issuer
    title: dict[str, Passage] = {}
    for text, line in lines:
        words = text.replace(issuer[0], "") if issuer and _ISSUER.search(text) else text
        words = _DATE_ONWARD.sub("", words).strip()
        is_subtitle = bool(title) and words[:1] in ("(", "<", "「", "【")
        if (_TITLE.search(words) or is_subtitle) and not _HISTORY.search(words):
            if not any(words in earlier for earlier in title):
                title[words] = line
        elif title:
            break
    if title:
        yield "title", " ".join(list(title)[:_LONGEST_TITLE]), next(iter(title.values())).locate()


def _issuers(lines: list[tuple[str, Passage]], sentences: list[Sentence]) -> Iterator[tuple[str, Location]]:
    for text, line in lines:
        for word in (text, *line.printed().split()):
            undated = re.sub(r".*(?:実施|施行|改定|適用|\d日)\)?", "", tidy(word))
            if (found := _ISSUER.match(undated)) and not _TITLE.search(found[0]):
                yield found[0], line.locate()
    for text, line in lines:
        if _SUPPLIER.fullmatch(text) and not _TITLE.search(text):
            yield text, line.locate()
        elif found := _MUNICIPALITY.match(text):
            yield found[1], line.locate()
    for each in sentences:
        if "当社" in each.text and (found := re.search(rf"({_ISSUER.pattern})\(以下「?当社", each.text)):
            yield found[1], each.passage.locate(*found.span(1))
    last = sentences[-1].passage.spans[-1].paragraph if sentences else None
    if last and _ISSUER.fullmatch(last.text):
        yield last.text, Passage.of(last).locate()
