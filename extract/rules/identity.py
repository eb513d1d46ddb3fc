"""Who issued the document, what it is called and when it takes effect."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from itertools import islice

from extract.ledger.record import Record
from extract.statements import Statement, holds_value
from extract.structure.grid import Grid, distinct
from extract.structure.outline import Clause, is_caption
from extract.text.normalise import tidy
from extract.text.passage import Passage
from tariffs.dates import western_year
from tariffs.provenance import Location

_DATE = re.compile(
    r"(?:(?:(?P<era>昭和|平成|令和)(?P<era_year>元|\d\d?)|(?P<year>(?:19|20)\d\d))(?:\([^()]{1,8}\))?年(?:\([^()]{1,8}\))?)?"
    r"(?P<month>\d\d?)月(?P<day>\d\d?)日"
    r"|(?P<y>20\d\d)[/.\-](?P<m>\d\d?)[/.\-](?P<d>\d\d?)"
)
_TAKES_EFFECT = re.compile(r"\)?(?:から|より|以降|付け?で?)?、?(?:これを)?(?:実施|施行|適用|改[定訂])")
_OTHER_DATE = re.compile(r"制定|公布|作成|届出|認可|発行|現在|条例第|規程第")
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


def dates_in(passage: Passage) -> Iterator[tuple[date, re.Match[str]]]:
    """A date with no year has that of the one before it."""
    year = None
    for found in _DATE.finditer(passage.text):
        if printed := found["era_year"] or found["year"] or found["y"]:
            year = western_year(found["era"], printed)
        with suppress(ValueError):
            if year:
                yield date(year, int(found["month"] or found["m"]), int(found["day"] or found["d"])), found


def read_identity(root: Clause, statements: list[Statement], record: Record) -> None:
    cover = list(islice(_cover(root), _LONGEST_COVER))
    _read_names(cover, statements, record)
    is_ordinance = re.search(
        "条例|規程", record.values.get("title", "")
    )  # its cover has the day it was passed
    on_cover = [
        (bool(_TAKES_EFFECT.match(line.text, found.end()) or "実施" in line.text), day, _place(line, found))
        for line in cover
        for day, found in dates_in(line)
        if _TAKES_EFFECT.match(line.text, found.end()) or not (is_ordinance or _OTHER_DATE.search(line.text))
    ]
    enacted = [
        (True, day, _place(each.passage, found))
        for each in statements
        if "日" in each.text and re.search("(?:この|本).{0,20}は、?[^、]{0,4}[\\d元]", each.text)
        for day, found in dates_in(each.passage)
        if _TAKES_EFFECT.match(each.text, found.end())
    ]
    # A cover may list every revision, and an ordinance has one 附則 for each: the latest is in force.
    for field, found in (("cover_date", on_cover), ("effective", enacted or on_cover)):
        if found:
            _, day, at = max(found, key=lambda each: each[:2])
            record.put(field, day, at)
    _read_transition(statements, record)


def _place(passage: Passage, found: re.Match[str]) -> Location:
    return passage.locate(*found.span(), quote=True)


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


def _read_names(cover: list[Passage], statements: list[Statement], record: Record) -> None:
    lines = [(_words(line), line) for line in cover if is_caption(line.text) and not holds_value(line)]
    issuer = next(_issuers(lines, statements), None)
    if issuer:
        record.put("issuer", *issuer)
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
        record.put("title", " ".join(list(title)[:_LONGEST_TITLE]), next(iter(title.values())).locate())


def _issuers(lines: list[tuple[str, Passage]], statements: list[Statement]) -> Iterator[tuple[str, Location]]:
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
    for each in statements:
        if "当社" in each.text and (found := re.search(rf"({_ISSUER.pattern})\(以下「?当社", each.text)):
            yield found[1], each.passage.locate(*found.span(1))
    last = statements[-1].passage.spans[-1].paragraph if statements else None
    if last and _ISSUER.fullmatch(last.text):
        yield last.text, Passage.of(last).locate()


def _read_transition(statements: list[Statement], record: Record) -> None:
    """切替措置: "A以前から継続して供給し、BからCまでに支払義務が初めて発生する料金は変更前の約款による"."""
    found: dict[str, tuple[date, Location]] = {}
    for each in statements:
        if "継続" in each.text and re.search("変更前|改[正定]前|従前|旧", each.text):
            read = {
                name: (day, _place(each.passage, match))
                for day, match in dates_in(each.passage)
                for name, words in (
                    ("supplied_by", "以前"),
                    ("start", ("から", "以降", "以後")),
                    ("end", "まで"),
                )
                if each.text.startswith(words, match.end())
            }
            if "end" in read and ("end" not in found or read["end"][0] > found["end"][0]):
                found = read
    for name, (day, at) in found.items():
        record.put(f"transition.{name}", day, at)
