"""Checking a notice from end to end."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from extract.reading import Reading
from extract.text.normalise import normalise
from tariffs.adjusting import month_text
from tariffs.admission import require_read
from tariffs.errors import InputError
from tariffs.io import cells
from tariffs.messages import Lang, Message
from tariffs.page_kinds import UNREMARKED
from tariffs.request import PriceSeries, YearMonth
from tariffs.selection import plan_index
from tariffs.subsidies import Subsidies
from verify.notices import ledger
from verify.notices.comparing import Checked, check
from verify.notices.differences import month_of
from verify.notices.expected import Expectations
from verify.notices.monthly import EVERY_RATE, assumptions_of, months_served, say, unreviewed_in
from verify.notices.published import Notice, read_notice, unread_places
from verify.notices.sense import Figure, Sense
from verify.notices.summary import Comparison, NoticeSummary

_PICTURES = "pictures"  # passes over what could not be read, and so has no header
_LARGEST_SUBSIDY = 100  # yen a cubic metre; more is a whole bill's


@dataclass(frozen=True, slots=True)
class Terms:
    """What the user gave for the whole notice."""

    series: PriceSeries
    subsidies: Subsidies
    plan: str | None = None  # of figures that name none
    first: YearMonth | None = None  # only these months are checked
    last: YearMonth | None = None
    pass_over: Sequence[str] = ()  # headers, column letters or cells whose figures are not to be checked

    def covers(self, sense: Sense) -> bool:
        month = month_of(sense)
        return not month or (self.first or month) <= month <= (self.last or month)


def check_notice(reading: Reading, path: Path, terms: Terms, lang: Lang) -> NoticeSummary:
    tariff = reading.tariff
    if terms.plan:
        plan_index(tariff, terms.plan)
    require_read(tariff, EVERY_RATE)
    served = [each for each in months_served(tariff, terms.series) if terms.covers(Sense(month=each))]
    notice = read_notice(path, tariff, served, terms.first if terms.first == terms.last else None)
    figures, notes = _chosen(notice, terms, path)
    filled = [each for each in figures if not each.is_blank]
    plans = {each.sense.plan for each in filled} - {None}
    plan = terms.plan or (plans.pop() if len(plans) == 1 else None)
    expected = Expectations(tariff, terms.series, plan, terms.subsidies)
    notes += _take_subsidies(notice, expected)

    labels = list(filter(terms.covers, notice.labels))
    checked = check([*filled, *ledger.limits_in(figures, labels)], expected)
    checked += ledger.missing(checked, [each for each in figures if each.is_blank], expected)
    checked += ledger.check_windows(filled, labels, expected)
    checked.sort(key=_order)
    checked += [
        Checked(Figure(at, None, Sense()), "unknown", None, [("unreadable-cell", say("unread-place"))])
        for at in unread_places(notice.document)
        if _PICTURES not in terms.pass_over
    ]
    notes += assumptions_of(expected.rates.values())

    comparisons = [_comparison(each, lang) for each in checked]
    counts = Counter(each.status for each in comparisons)
    months = {month for each in filled if (month := month_of(each.sense))}
    notes += terms.subsidies.notes(months)
    return NoticeSummary(
        source=reading.source,
        source_sha256=next((each.sha256 for each in tariff.provenance.documents), None),
        prices=terms.series.name,
        prices_sha256=hashlib.sha256(Path(terms.series.name).read_bytes()).hexdigest(),
        notice=str(path),
        notice_sha256=notice.document.sha256,
        matched=counts["match"],
        differing=counts["differs"],
        unchecked=counts["unchecked"],
        comparisons=comparisons,
        assumptions=[note.render(lang) for note in notes],
        unreviewed=[each.describe().render(lang) for each in unreviewed_in(tariff, months)],
    )


def _chosen(notice: Notice, terms: Terms, path: Path) -> tuple[list[Figure], list[Message]]:
    """The figures to check, and what was set aside."""
    notes = [say("year-guessed")] * notice.has_guessed_year
    figures = notice.figures
    for name in terms.pass_over:
        named = [each for each in notice.figures if _is_named(each, name)]
        pictures = len(list(unread_places(notice.document))) if name == _PICTURES else 0
        if not (named or pictures):
            raise InputError(say("nothing-to-pass-over", file=path, name=name))
        figures = [each for each in figures if not _is_named(each, name)]
        notes.append(
            say("passed-over", name=name, count=pictures or sum(not each.is_blank for each in named))
        )
    filled = [each for each in figures if not each.is_blank]
    if filled and not any(each.sense.only("quantities", "hint", "month") for each in filled):
        raise InputError(say("no-notice-header", file=path))
    if filled and not any(each.sense.month or each.sense.bad_month for each in filled):
        raise InputError(say("no-month-column", file=path))
    figures = [each for each in figures if terms.covers(each.sense)]
    if all(each.is_blank for each in figures):
        raise InputError(say("no-figures", file=path))
    if unseen := [each for each in notice.document.left_out if each.reason not in UNREMARKED]:
        notes.append(say("left-out", count=len(unseen), first=unseen[0].text[:40]))
    return figures, notes


def _is_named(figure: Figure, name: str) -> bool:
    """By a header or label, by its column's letter, its address or its sheet, or by words of its sentence."""
    sheet, _, cell = (figure.at.cell or "").rpartition("!")
    places = [cell, cell.rstrip("0123456789")]
    places += [f"{sheet}!{each}" for each in (*places, "")] * bool(sheet)
    key = cells.heading(normalise(name))
    headers = [cells.heading(each) for each in figure.headers]
    is_within = (figure.table is None or len(key) > 1) and any(key in header for header in headers)
    is_letter = re.fullmatch("[A-Z]{1,2}", name) and cell
    return name in places if is_letter else bool(key) and (name in places or is_within or key in headers)


def _take_subsidies(notice: Notice, expected: Expectations) -> Iterator[Message]:
    """The notice's own subsidy serves for the months that the user gave none for."""
    for figure in notice.figures:
        sense, yen = figure.sense, abs(figure.value or Decimal(0))
        month = month_of(sense)
        is_rate = sense.meant == ("subsidy",) and not sense.is_difference and 0 < yen < _LARGEST_SUBSIDY
        if (
            is_rate
            and month
            and month not in expected.printed_subsidies
            and not expected.subsidies.names(month)
        ):
            expected.printed_subsidies[month] = yen
            yield say("subsidy-from-notice", yen=yen, month=month_text(month))


def _order(checked: Checked) -> tuple[int, int, int]:
    at = checked.figure.at
    return checked.figure.table or 0, at.page or 0, at.line or 0


def _comparison(checked: Checked, lang: Lang) -> Comparison:
    figure, right, causes, published = checked.figure, checked.right, checked.causes, checked.published
    month = None if figure.sense.bad_month else month_of(figure.sense)
    expected = (right[0].value if causes else published) if right else None
    codes = list(dict.fromkeys(code for code, _ in causes))
    return Comparison(
        row=figure.at.line or 0,
        cell=figure.at.cell,
        page=figure.at.page,
        month=month and month_text(month),
        plan=figure.sense.plan,
        table=figure.sense.table,
        quantity=checked.quantity,
        is_difference=bool(figure.earlier),
        status="unchecked" if right is None else "differs" if causes else "match",
        published=published,
        expected=expected,
        difference=None if expected is None or published is None else published - expected,
        cause=codes[0] if codes else None,
        other_causes=codes[1:],
        detail=causes[0][1].render(lang) if causes else None,
    )
