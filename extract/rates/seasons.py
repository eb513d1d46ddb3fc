"""Which months each season has, and which months the document leaves to the general terms."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from extract.months import SEASON, find_months, others, season_name
from extract.rates.cues import Period
from extract.rules.deferrals import other_document
from extract.statements import Statement, grids
from extract.structure.grid import distinct
from extract.structure.outline import Clause
from extract.text.passage import Passage
from tariffs.provenance import Location

# Not the month after whose reading a season begins, nor one in a date or a count.
_MONTH = re.compile(r"(?<![\d年])(\d\d?)月(?!の?(?:定例)?検針日|につき|当た|あた|間|の使用量)")
_LONGEST_GAP = 30  # characters between a season's name and its months
_THE_REST = ("その他期", "上記以外期", "通常期", "一般期", "平常期")
_NOT_ABOUT_SEASONS = re.compile(r"原料|調整単位料金|休日|契約期間")
_APPLIES = re.compile(
    r"(?:料金表?|約款|プラン|契約)[はを].{0,80}(?:適用|使[いう用]|用い|対象)|適用(?:期間|月|対象)|適用(?:いた)?します。$"
)
_CONFINES = re.compile(r"料金|適用|検針分|対象")
_OF_SOMETHING_ELSE = re.compile(r"原料|調整|割引|割$|負荷|需要期|使用量の合計|支援|価格")
_IS = ("は", "は、", "とは", "とは、", "」とは", "」とは、")
_ALL_OTHERS = re.compile(
    r"(?:[こそ]れら?|期)(?:を除く|以外の)[^、。]{0,6}を、?「?$"
)  # これを除く4か月を「冬期」
_GENERAL_RATES = re.compile(r"一般(?:契約)?(?=料金表?(?:の料金表)?(?:により|による|を適用))")
_OTHER_MONTHS = re.compile(r"(?:それ|上記|これ|前項|\(\d\)|期間)以外|その他の(?:期間|月)|適用期間外")


@dataclass
class Calendar:
    definitions: dict[str, list[Period]] = field(default_factory=dict)
    applies: Period | None = None  # the months of tables that name no season
    deferred: Period | None = None
    half_read: Location | None = None  # a month in a definition that no season took
    limiting: Location | None = None  # the first sentence that seems to confine the charge to some months

    def resolve(self, period: Period | None, siblings: list[Period]) -> tuple[Period, list[Location]]:
        """The period with its months, and the places of its definitions if those disagree."""
        if period is None or period == Period():
            rest = (
                Period(None, others(set(self.deferred.months)), self.deferred.at)
                if self.deferred and self.deferred.months
                else None
            )
            return self.applies or rest or Period(), []
        if period.months is not None or period.name is None:
            return period, []
        found = self.definitions.get(period.name, []) or [
            each for each in siblings if each.name == period.name and each.months
        ]
        if found:
            disagree = len({frozenset(each.months or ()) for each in found}) > 1
            return found[0], [each.at for each in found if each.at and disagree]
        if len(siblings) == 1 and (self.applies or self.deferred):  # the one season that has tables
            scope = self.resolve(None, [])[0]
            return Period(period.name, scope.months or (), scope.at or period.at), []
        if period.name.endswith("以外"):
            named = [Period(period.name.removesuffix("以外"))]
        else:
            named = [each for each in siblings if each.name not in _THE_REST or each.months] * (
                period.name in _THE_REST
            )
            named = named or [each[0] for each in self.definitions.values()] * (period.name in _THE_REST)
        taken = {
            month for each in named if each != Period() for month in self.resolve(each, [])[0].months or ()
        }
        return Period(period.name, others(taken) if taken else (), period.at), []


def read_calendar(statements: list[Statement], root: Clause) -> Calendar:
    calendar = Calendar()
    relevant = [
        each for each in statements if not each.in_supplement and not _NOT_ABOUT_SEASONS.search(each.text)
    ]
    for statement in relevant:
        if "月" in statement.text:
            _define(statement.passage, calendar)
    for _, grid in grids(root):
        heads = ("|".join(cell.text for cell in distinct(row)) for row in grid.rows[:2])
        if any(len(SEASON.findall(head)) > 1 for head in heads):
            for column in range(grid.width):
                _define(Passage.joining(distinct(grid.column(column)[:2])), calendar)
    for clause in root.walk():
        body = clause.children[0].text if clause.children else None
        if body and SEASON.fullmatch(clause.text.text) and body.text[:1].isdecimal():
            _define(Passage.joining([clause.text, body]), calendar)
    for statement in relevant:
        _read_scope(statement, calendar)
        months = find_months(statement.text) if _CONFINES.search(statement.text) else None
        if months and 1 < len(months.months) < 12 and not _OF_SOMETHING_ELSE.search(statement.around):
            calendar.limiting = calendar.limiting or statement.passage.locate(months.start, months.end)
    return calendar


def _define(passage: Passage, calendar: Calendar) -> None:
    """Either "冬期とは12月から3月まで" or "12月から3月までを冬期"."""
    text = passage.text
    names = list(SEASON.finditer(text))
    first = find_months(text) if names else None
    if not first:
        return
    months_lead = first.start < names[0].start()
    position, taken = 0, set[int]()
    for name, following in zip(names, [*names[1:], None], strict=True):
        is_all_others = following and following["outside"] and text[name.end() : following.start()] in _IS
        if taken and (is_all_others or _ALL_OTHERS.search(text[: name.start()])):
            rest = Period(season_name(name), others(taken), passage.locate(*name.span()))
            calendar.definitions.setdefault(season_name(name), []).append(rest)
            continue
        months = find_months(text, position if months_lead else name.end())
        position = name.end()
        if not months or name["outside"]:
            continue
        gap = name.start() - months.end if months_lead else months.start - name.end()
        is_own = months_lead or not following or months.start < following.start()
        is_apart = months_lead and re.search("適用|、そ|し、", text[months.end : name.start()])
        if is_own and not is_apart and 0 <= gap <= _LONGEST_GAP:
            is_rest = re.match(r"の?(?:期間)?(?:以外|を除)", text[months.end : months.end + 6])
            defined = others(set(months.months)) if is_rest else months.months
            period = Period(season_name(name), defined, passage.locate(months.start, months.end))
            calendar.definitions.setdefault(season_name(name), []).append(period)
            taken |= {*months.months}
    for month in _MONTH.finditer(text) if taken and not other_document(text) else ():
        if int(month[1]) not in taken and not calendar.half_read:
            calendar.half_read = passage.locate(*month.span(), quote=True)


def _read_scope(statement: Statement, calendar: Calendar) -> None:
    """The months that the tables apply to, and those left to the general terms, in one sentence or two."""
    passage, text = statement.passage, statement.text
    if "月" not in text and "期" not in text:
        return
    other = other_document(text) or _GENERAL_RATES.search(text)
    start = 0
    if other and re.search("料金|適用|によ", text[other.end() :]):
        start = _last_period_start(text[: other.start()])
        if deferred := _period(passage.cut(start), calendar):
            calendar.deferred = deferred
        if not start:
            return
        passage = passage.cut(0, start)
    if start or _APPLIES.search(statement.clause.heading + text):
        months = find_months(passage.text)
        names = {season_name(name) for name in SEASON.finditer(passage.text)}
        if (
            months
            and len(months.months) != 1
            and len(names) <= 1
            and not find_months(passage.text, months.end)
        ):
            at = passage.locate(months.start, months.end)
            calendar.applies = calendar.applies or Period(min(names, default=None), months.months, at)


def _last_period_start(text: str) -> int:
    """Of the parts of a sentence that each name a period, the last is the one that is deferred."""
    starts = [0, *(comma.end() for comma in re.finditer(r"(?<![月\d])、|(?<=月)、(?!\d)", text))]
    named = [
        start
        for start, end in pairwise([*starts, len(text)])
        if find_months(part := text[start:end]) or SEASON.search(part) or _OTHER_MONTHS.search(part)
    ]
    return named[-1] if len(named) > 1 else 0


def _period(passage: Passage, calendar: Calendar) -> Period | None:
    """The months that a deferring sentence is about; with none named, all that have no table."""
    months, name = find_months(passage.text), SEASON.search(passage.text)
    if months and len(months.months) != 1:
        is_rest = re.match(r"の?(?:期間)?(?:以外|を除)", passage.text[months.end :])
        return Period(
            None,
            others(set(months.months)) if is_rest else months.months,
            passage.locate(months.start, months.end),
        )
    if name:
        return Period(
            None,
            calendar.resolve(Period(season_name(name)), [])[0].months or None,
            passage.locate(*name.span()),
        )
    return Period(at=passage.locate()) if _OTHER_MONTHS.search(passage.text) else None
