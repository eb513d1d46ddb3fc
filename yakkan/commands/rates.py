"""`yakkan rates`."""

import hashlib
from collections import Counter
from collections.abc import Iterable
from decimal import Decimal
from enum import StrEnum
from itertools import groupby
from pathlib import Path
from typing import Annotated

from typer import Option

from extract.reading import Reading
from tariffs import cells
from tariffs.adjusting import month_text
from tariffs.base import plain
from tariffs.errors import InputError
from tariffs.files import as_cell_text
from tariffs.prices import read_prices
from tariffs.rate_table import to_csv
from tariffs.request import YearMonth
from tariffs.selection import basis_of, plan_index
from verify.notices.comparing import NoticeChecker
from verify.notices.monthly import MonthlyRates, Rate, monthly_rates, months_served, unreviewed_in
from verify.notices.published import read_notice
from verify.notices.subsidies import Subsidies, say
from verify.notices.summary import NoticeSummary, describe_cause
from yakkan import options, terminal
from yakkan.commands.caveats import load_unwaived, tell_unreviewed
from yakkan.terminal import emit, emit_json, settings, show, tell

Record = dict[str, str | Decimal | None]
Subsidy = Annotated[
    list[str] | None,
    Option(
        metavar="[MONTH=]YEN",
        help="Subsidy a cubic metre, with tax: 15, 2024-06=7.5 or 2023-02..2023-09=30. May be repeated.",
    ),
]


class Form(StrEnum):
    text = "text"
    csv = "csv"
    json = "json"


def command(
    source: options.Source,
    prices: Annotated[Path, Option(metavar="FILE", help="Three-month prices: from, to, lng, lpg...")],
    against: Annotated[
        Path | None, Option(metavar="FILE", help="Published or draft rates to check, as CSV or Excel.")
    ] = None,
    general: options.With = None,
    plan: options.Plan = None,
    month: Annotated[str | None, Option("--month", metavar="MONTH", help="One reading month.")] = None,
    first: Annotated[str | None, Option("--from", metavar="MONTH", help="The first reading month.")] = None,
    last: Annotated[str | None, Option("--to", metavar="MONTH", help="The last reading month.")] = None,
    subsidy: Subsidy = None,
    form: Annotated[Form, Option("--format", help="The form of the output.")] = Form.text,
) -> int:
    """Adjusted unit rates by month; check a published notice against them."""
    start, end = _month(first or month), _month(last or month)
    if (month and (first or last)) or (start and end and start > end):
        raise InputError(say("bad-range"))
    subsidies, series, reading = (
        Subsidies.parse(subsidy or []),
        read_prices(prices),
        load_unwaived(source, general),
    )
    if against:
        checker = NoticeChecker(reading.tariff, series, plan, subsidies)
        summary = _check(reading, checker, prices, against, start, end)
        status = _show_summary(summary, form)
        _tell_unreviewed(reading, (each.month for each in summary.comparisons))
        return status
    months = months_served(reading.tariff, series)
    if ends := [each for each in (start, end) if each]:
        months = cells.months_between(start or min(months + ends), end or max(months + ends))
    found = monthly_rates(reading.tariff, series, months, plan, subsidies)
    _show_rates(reading, found, form)
    if skipped := [each for each in cells.months_between(months[0], months[-1]) if each not in months]:
        tell(say("gaps", file=prices, count=len(skipped), first=month_text(skipped[0])))
    for name, error in found.omitted:
        tell(say("omitted", month=name, reason=error.message))
    _tell_unreviewed(reading, (rate.month for rate in found.rates))
    return int(found.has_fault or bool(ends and found.omitted))


def _tell_unreviewed(reading: Reading, names: Iterable[str | None]) -> None:
    months = {month for name in set(names) if (month := cells.month(name or ""))}
    tell_unreviewed([each.describe() for each in unreviewed_in(reading.tariff, months)])


def _month(text: str | None) -> YearMonth | None:
    month = cells.month(text or "")
    if text is not None and month is None:
        raise InputError(say("bad-month", value=text))
    return month


def _check(
    reading: Reading,
    checker: NoticeChecker,
    prices: Path,
    path: Path,
    start: YearMonth | None,
    end: YearMonth | None,
) -> NoticeSummary:
    if checker.plan:
        plan_index(reading.tariff, checker.plan)
    notice = read_notice(path, reading.tariff, start if start == end else None)
    figures = [
        figure
        for figure in notice.figures
        if not (month := cells.month(figure.labels.get("month", "")))
        or (start or month) <= month <= (end or month)
    ]
    if not figures:
        raise InputError(say("no-figures", file=path))
    comparisons, notes = checker.check(figures, settings.lang)
    notes += [say("unread-columns", names=notice.unread_columns)] if notice.unread_columns else []
    counts = Counter(each.status for each in comparisons)
    return NoticeSummary(
        source=reading.source,
        source_sha256=next((each.sha256 for each in reading.tariff.provenance.documents), None),
        prices=str(prices),
        prices_sha256=hashlib.sha256(prices.read_bytes()).hexdigest(),
        notice=str(path),
        notice_sha256=hashlib.sha256(path.read_bytes()).hexdigest(),
        matched=counts["match"],
        differing=counts["differs"],
        unchecked=counts["unchecked"],
        comparisons=comparisons,
        assumptions=[note.render(settings.lang) for note in notes],
    )


def _show_summary(summary: NoticeSummary, form: Form) -> int:
    if form == "json":
        emit_json(summary.model_dump(mode="json"))
    elif form == "csv":
        _emit_csv(
            [
                each.model_dump() | {"other_causes": " ".join(each.other_causes)}
                for each in summary.comparisons
            ]
        )
    else:
        for each in (each for each in summary.comparisons if each.status != "match"):
            name = " ".join(filter(None, (each.month, each.plan, each.table)))
            fields = each.model_dump() | {"name": name, "quantity": say(each.quantity)}
            show(say(each.status, **fields, sign="+" * ((each.difference or 0) > 0)))
            if each.other_causes:
                show(say("also", causes=[describe_cause(code) for code in each.other_causes]))
        show(say("counts", matched=summary.matched, differing=summary.differing, unchecked=summary.unchecked))
        show_assumptions(summary.assumptions)
    return int(summary.matched < len(summary.comparisons))


def _show_rates(reading: Reading, found: MonthlyRates, form: Form) -> None:
    notes = [note.render(settings.lang) for note in found.assumptions]
    if form == "json":
        rates = [
            {
                name: plain(value) if isinstance(value, Decimal) else value
                for name, value in rate.record().items()
            }
            for rate in found.rates
        ]
        omitted = [{"month": month, "reason": terminal.text(error.message)} for month, error in found.omitted]
        head = {"format_version": 1, "kind": "rates", "source": reading.source}
        emit_json({**head, "rates": rates, "omitted": omitted, "assumptions": notes})
    elif form == "csv":
        _emit_csv([rate.record() for rate in found.rates])
        for note in notes:
            tell(note)
    else:
        show(" ".join(filter(None, (reading.tariff.issuer, reading.tariff.title))) or reading.source)
        show(say(f"side-{basis_of(reading.tariff)}"))
        for _, rates_of_schedule in groupby(found.rates, lambda rate: (rate.month, rate.schedule.plan.name)):
            _show_schedule(list(rates_of_schedule))
        show_assumptions(notes)


def _show_schedule(rates: list[Rate]) -> None:
    first = rates[0]
    show()
    show(say("month", name=f"{first.month} {first.schedule.label}".strip(), **first.record()))
    for rate in rates:
        terms = [rate.before_subsidy - rate.base, rate.bill.unit_rate - rate.before_subsidy]
        sums = "".join(f" {'−' if term < 0 else '+'} {abs(term):,f}" for term in terms[: 1 + bool(terms[1])])
        key = "rate" if basis_of(rate.tariff) == "incl" else "rate-excl"
        show(say(key, terms=sums, **rate.record()))


def show_assumptions(notes: list[str]) -> None:
    if notes:
        show()
        show(terminal.say("assumptions"))
        for note in notes:
            show(terminal.say("item", text=note))


def _emit_csv(records: list[Record]) -> None:
    def cell(value: object) -> str:
        return plain(value) if isinstance(value, Decimal) else as_cell_text(str(value or ""))

    emit(to_csv(records[0], ([cell(value) for value in record.values()] for record in records)))
