"""Every reading month is in exactly one season, and the window clauses name the season that it is in."""

from collections.abc import Iterator

from extract.reading import Reading
from tariffs.components import Line, stored_components
from tariffs.messages import Message
from tariffs.model import ALL_MONTHS, Plan
from verify.checks.figures import adjustments, bills, month_name, price_names
from verify.checks.reporter import Reporter, say
from verify.result import Result


def check(reading: Reading, report: Reporter) -> Iterator[Result]:
    plans = reading.tariff.plans
    if not plans:
        yield report.undecided("no-rates")
    # Plans usually share one definition of the seasons, and a fault in it is one fault.
    calendars: dict[str, list[int]] = {}
    for index, plan in enumerate(plans):
        calendar = repr([plan.deferred_months, [(season.name, season.months) for season in plan.seasons]])
        calendars.setdefault(calendar, []).append(index)
    for indexes in calendars.values():
        names = [name for index in indexes if (name := plans[index].name)]
        within = say("within", label=names) if names and len(calendars) > 1 else ""
        yield from _months(report, indexes, within)
    yield from _named_in_windows(report)
    yield from _components(report)


def _components(report: Reporter) -> Iterator[Result]:
    """A charge may be for some months alone. With a price for each season, it has one in every month."""
    tariff = report.tariff
    for line in stored_components(tariff):
        if line.months == []:
            names = price_names(tariff, line, line.path)
            yield report.error("undefined", f"{line.path}.months", within=names["within"], which=[line.name])
    series: dict[tuple[str, ...], tuple[list[Line], set[int]]] = {}
    for schedule, lines in bills(tariff):
        kinds: dict[object, list[Line]] = {}
        for line in (each for each in lines if each.months):
            kinds.setdefault((line.name, line.quantity, line.over, line.up_to), []).append(line)
        for same in (each for each in kinds.values() if each[1:]):
            billed = series.setdefault(tuple(f"{line.path}.months" for line in same), (same, set()))[1]
            billed.update(filter(schedule.season.covers, ALL_MONTHS))
    for fields, (same, billed) in series.items():
        counts = {month: sum(month in (line.months or ()) for line in same) for month in sorted(billed)}
        about = {
            "within": price_names(tariff, same[0], same[0].path)["within"],
            "name": same[0].name,
            "definition": [report.say("definition", name=line.name, months=line.months) for line in same],
        }
        if twice := [month_name(month) for month, count in counts.items() if count > 1]:
            yield report.error("charged-twice", *fields, which=twice, **about)
        if never := [month_name(month) for month, count in counts.items() if not count]:
            yield report.warning("not-charged", *fields, which=never, **about)
        if not (twice or never):
            yield report.passed("charged-once", *fields, **about)


def _months(report: Reporter, indexes: list[int], within: Message | str) -> Iterator[Result]:
    plan = report.tariff.plans[indexes[0]]
    fields = [f"plans.{p}.seasons.{s}.months" for p in indexes for s in range(len(plan.seasons))]
    fields += [f"plans.{p}.deferred_months" for p in indexes if plan.deferred_months]
    places = [at for field in fields if (at := report.tariff.provenance.fields.get(field))]
    owners = _owners(report, plan)
    definition = [report.say("definition", name=name, months=months) for name, months in owners]
    counts = {month: sum(month in months for _, months in owners) for month in ALL_MONTHS}
    faults = {
        "undefined": [name for name, months in owners if not months],
        "overlap": [month_name(month) for month, count in counts.items() if count > 1],
        "gap": [month_name(month) for month, count in counts.items() if not count],
    }
    to = report.tariff.deferred_to("off-season")
    for key, which in faults.items():
        # A plan for part of the year may leave the rest to the general terms without naming the months.
        is_open = key == "gap" and len(owners) == 1 and to
        judge, key = (report.warning, "part-year") if is_open else (report.error, key)
        if which:
            yield judge(key, *fields, at=places, within=within, which=which, definition=definition, to=to)
    if not any(faults.values()):
        key = "covered" if len(owners) > 1 else "all-year"
        yield report.passed(key, *fields, at=places, within=within, definition=definition)


def _owners(report: Reporter, plan: Plan) -> list[tuple[Message | str, list[int]]]:
    owners: list[tuple[Message | str, list[int]]] = [
        (season.name or report.say("unnamed"), list(ALL_MONTHS) if season.months is None else season.months)
        for season in plan.seasons
    ]
    return [*owners, (report.say("deferred"), plan.deferred_months)] if plan.deferred_months else owners


def _named_in_windows(report: Reporter) -> Iterator[Result]:
    for path, (rule, schedules) in adjustments(report.tariff).items():
        seasons = [each for each in schedules if each.season.name and each.season.months]
        names = {each.season.name for each in seasons}
        named = [(index, window) for index, window in enumerate(rule.windows) if window.season in names]
        faults = []
        for index, window in named:
            owners = [each for each in seasons if each.season.covers(window.month)]
            if owners and all(each.season.name != window.season for each in owners):
                fields = f"{path}.windows.{index}", f"{owners[0].path}.months"
                month, defined = month_name(window.month), owners[0].season.name
                faults.append(
                    report.error("window", *fields, month=month, named=window.season, defined=defined)
                )
        if named:
            yield from faults or [report.passed("windows", f"{path}.windows", count=len(named))]
