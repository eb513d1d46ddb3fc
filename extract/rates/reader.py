"""Reading the rate tables into the record."""

from dataclasses import replace
from itertools import product
from typing import cast

from extract.language.seasons import season_name
from extract.ledger.record import Record
from extract.rates import sides
from extract.rates.assembly import DraftBand, DraftPlan, DraftSeason, assemble
from extract.rates.calendar import Calendar
from extract.rates.components import Structure, put_components
from extract.rates.context import Sighting, Survey
from extract.rates.equipment import equipment_of
from extract.rates.limits import Limits, Range, metering_step, ranges
from extract.rates.plans import respelt
from extract.rates.selection import put_basic_choices, put_bounds, put_marginal, settle_bounds
from extract.structure.billing import prices_some_bills
from extract.structure.outline import Clause
from extract.structure.sentence import Sentence
from tariffs.model import ALL_MONTHS, CHARGES, SIDES, Side
from tariffs.provenance import SetAsideReason

_SMALLEST_PRICE = 1  # below it are coefficients and differences
_MOST_PRICES = 5000
_LIVE = (None, "current", "in-force")


def set_aside_decoys(survey: Survey, sentences: list[Sentence], record: Record) -> None:
    """Examples and superseded prices go first, so that no rule is read from them."""
    sides.apply_legends(survey.sightings, sentences)
    has_successor = any(each.meaning.status == "current" for each in survey.sightings)
    priced = (each for each in sentences if each.mentions and each.role == "monthly")
    of_rules = {x.figure for each in priced if prices_some_bills(each) for x in each.mentions}
    survey.sightings[:] = [
        x for x in survey.sightings if x.meaning.status != "example" or x.figure not in of_rules
    ]
    for sighting in survey.sightings:
        if sighting.meaning.status == "in-force" and has_successor:
            sighting.meaning = replace(sighting.meaning, status="superseded")
        if sighting.meaning.status in ("example", "superseded") and not sighting.is_foreign:
            record.set_aside(sighting.figure, cast(SetAsideReason, sighting.meaning.status))


def read_rates(
    survey: Survey,
    sentences: list[Sentence],
    calendar: Calendar,
    notes: list[tuple[Sentence, Side]],
    worked_on: tuple[Sentence, Side] | None,
    root: Clause,
    structure: Structure,
    record: Record,
) -> None:
    """`notes` give the prices' tax side, and `worked_on` the side that the charge is worked out on."""
    prices = _live_prices(survey, record)
    if not prices or len(prices) > _MOST_PRICES:
        return
    is_side_known = sides.apply_notes(prices, notes, record)
    plans = assemble(prices, [rule for rule in survey.limits if rule.status in _LIVE], calendar)
    for season in (season for plan in plans for season in plan.seasons):
        settle_bounds(season)
    bands = [band for plan in plans for season in plan.seasons for band in season.bands]
    if step := metering_step([limits for band in bands for limits in band.limits]):
        record.values.setdefault("usage_step", step)
    basis = _basis(prices, worked_on, record)
    if is_side_known:
        record.put("tax.basis", basis, record.places.get("tax.basis") or prices[0].figure.locate())
    else:
        record.flag("missing", "rates", [prices[0].figure.locate()], field="tax.basis")
    _claim(prices, plans, calendar, sentences)
    _claim_bounds(bands, sentences, record)
    for p, plan in enumerate(plans):
        _put_plan(plan, plans, f"plans.{p}", calendar, record)
        if len(plans) > 1 and (found := equipment_of(plan.labels, root)):
            record.put(f"plans.{p}.equipment", *found)
        for s, season in enumerate(plan.seasons):
            _put_season(season, f"plans.{p}.seasons.{s}", basis, structure, record)
    _check_fees(plans, structure, record)


def _check_fees(plans: list[DraftPlan], structure: Structure, record: Record) -> None:
    """A fee printed below the last table may be that table's or everyone's."""
    bands = [band for plan in plans for season in plan.seasons for band in season.bands]
    for name in (name for name, fields in structure.components.items() if "quantity" not in fields):
        priced = [[found for key, found in band.prices.items() if key[0] == name] for band in bands]
        if any(priced) and not all(priced):
            record.flag("rule", "rates", [next(filter(None, priced))[0][0].figure.locate()], kind="charge")


def _claim(
    prices: list[Sighting], plans: list[DraftPlan], calendar: Calendar, sentences: list[Sentence]
) -> None:
    """The words that became a price's cues. Any other words around it are left over."""
    figures = {price.figure for price in prices}
    seasons = [season for plan in plans for season in plan.seasons]
    months = {frozenset(season.period.months or ()) for season in seasons}
    edges = {
        edge.value
        for season in seasons
        for band in season.bands
        for limits in band.limits
        for each in (limits, *limits.others)
        for edge in (each.lower, each.upper)
        if edge
    }
    edges |= {x.width for season in seasons for band in season.bands for x in band.limits if x.width}
    for sentence in sentences:
        words = sentence.words
        limits = [
            found
            for found in words.matches(
                "(relation:RELATION)? edge:[QUANTITY NO_USAGE NUM] ([WO NI]? RELATION)?"
            )
            if (found["edge"].value or 0) in edges
            and (found["edge"].is_("QUANTITY NUM") or words.has("BAND"))
        ]
        is_priced = any(mention.figure in figures for mention in sentence.mentions)
        if (
            len(months) == 1 and any(months) and not words.has("NOT EXCEPT")
        ):  # all that is said is said of these months
            names = {
                each.name
                for each in (*(season.period for season in seasons), *calendar.known)
                if frozenset(each.months or ()) in months
            }
            sentence.claimed.update(
                unit
                for unit in words.all("MONTHS SEASON")
                if (season_name(unit) in names if unit.is_("SEASON") else frozenset(unit.value) in months)
            )
        if is_priced or (
            limits
            and words.has("QUANTITY")
            and (words.has("BAND SYMBOL") or sentence.headings[-3:].has("BAND") or not sentence.is_full)
        ):
            sentence.claim(*(found.units for found in limits))
            sentence.claim(unit for unit in words.all("MONTHS") if frozenset(unit.value) in months)
            sentence.fields += ["plans"] * is_priced
            sentence.explain("SEASONS FLOOR CAP METER_SIZE" if sentence.in_table else "SEASONS")
            sentence.claim(
                *(
                    found.units
                    for found in words.matches("[SEASONS USAGE] (NO PLAIN)? [NI WO] REGARDLESS")
                    if not words.has("BAND")
                )
            )
            sentence.explain(
                "BAND USAGE BASIC FLOW CONTRACT_FLOW VOLUME RATE BASE_RATE SIDE"
                + " SEASON" * (len(months) > 1 or any(months))
            )


def _claim_bounds(bands: list[DraftBand], sentences: list[Sentence], record: Record) -> None:
    """The limits on other quantities. A load factor is a percentage, which the amount ledger holds."""
    bounds = [each for band in bands for limits in band.limits for each in limits.others]
    lines = {(at.page, at.line) for each in bounds for at in (each.lower_at, each.upper_at) if at}
    for sentence in sentences if bounds else ():
        own = (line for span in sentence.passage.spans for line in span.paragraph.lines)
        if any((line.page, line.number) in lines for line in own):
            sentence.explain("BAND RELATION NUMBER QUANTITY FRACTION METER_SIZE LOAD_FACTOR SLASH")
            edges = {edge.value for each in bounds for edge in (each.lower, each.upper) if edge}
            record.pass_over(
                each.figure
                for each in sentence.mentions
                if each.figure.kind == "percent" and each.figure.value and each.figure.value * 100 in edges
            )


def _live_prices(survey: Survey, record: Record) -> list[Sighting]:
    candidates = [each for each in survey.sightings if record.is_open(each.figure) and not each.is_foreign]
    # A month's notice repeats the basic charge beside its adjusted rates; it may be the only one printed.
    has_basic = any(each.meaning.charge == "basic" and each.meaning.status in _LIVE for each in candidates)
    prices = []
    for sighting in candidates:
        meaning = sighting.meaning
        contradicts = {meaning.charge, meaning.per} == {"basic", "unit"}
        if meaning.status in _LIVE or (
            meaning.status == "adjusted-rate" and meaning.charge == "basic" and not has_basic
        ):
            value = sighting.figure.value
            is_too_small = value is not None and value != 0 and value < _SMALLEST_PRICE
            if meaning.charge and not contradicts and not (is_too_small and meaning.charge in CHARGES):
                prices.append(sighting)
        else:
            record.set_aside(sighting.figure, cast(SetAsideReason, meaning.status))
    return prices


def _basis(prices: list[Sighting], worked_on: tuple[Sentence, Side] | None, record: Record) -> Side:
    printed = {price.meaning.side for price in prices}
    if len(printed) == 1:
        return "excl" if "excl" in printed else "incl"
    if worked_on:
        record.places["tax.basis"] = worked_on[0].locate()
        return worked_on[1]
    is_untaxed = record.values.get("adjustment.above.tax") == "none"
    return sides.by_wording(record) or ("excl" if is_untaxed else "incl")


def _put_plan(
    plan: DraftPlan, siblings: list[DraftPlan], path: str, calendar: Calendar, record: Record
) -> None:
    if plan.labels:
        others = [label.name for each in siblings if each is not plan for label in each.labels]
        name = " ".join(respelt(label.name, others) for label in plan.labels)
        record.put(f"{path}.name", name, plan.labels[0].passage.locate())
    if deferred := calendar.deferred:
        if deferred.months == ():
            record.flag("damaged", "rates", [deferred.at], field=f"{path}.deferred_months")
        covered = {month for season in plan.seasons for month in season.period.months or ALL_MONTHS}
        is_printed = covered >= set(deferred.months or ALL_MONTHS) and all(
            x.period.months for x in plan.seasons
        )
        months = list(deferred.months or (month for month in ALL_MONTHS if month not in covered))
        if months and not (is_printed and calendar.is_by_name_alone):
            record.put(f"{path}.deferred_months", months, deferred.at)


def _put_season(season: DraftSeason, path: str, basis: Side, structure: Structure, record: Record) -> None:
    period = season.period
    if period.name:
        record.put(f"{path}.name", period.name)
    if period.months is not None:
        record.put(f"{path}.months", list(period.months), period.at)
    if period.months == ():
        record.flag("missing", "rates", [period.at], field=f"{path}.months")
    if season.disagreement:
        record.flag("conflict", "rates", season.disagreement, field=f"{path}.months")
    has_no_basic = put_basic_choices(season, path, structure, record) or bool(structure.no_basic)
    printed = {key for band in season.bands for key in band.prices if key[0] in CHARGES}
    has_no_unit = not any(charge == "unit" for charge, _ in printed) and any(
        "adjusted" in structure.components.get(name, ()) for band in season.bands for name, _ in band.prices
    )
    needed = ("basic",) if has_no_unit else ("basic", "unit")
    printed |= {(charge, basis) for charge in (*needed, *(charge for charge, _ in printed))}
    spans = _spans(season, record)
    is_marginal = put_marginal(season, path, structure, record)
    for b, band in enumerate(season.bands):
        at = f"{path}.bands.{b}"
        if band.name:
            record.put(f"{at}.name", band.name)
        if band.limits:
            _put_limits(band.limits, spans[b]._asdict(), at, record)
            put_bounds(band.limits[0], season.bands, at, structure, record)
        elif len(season.bands) > 1:
            record.put(f"{at}.limits_missing", True)
            record.flag(
                "missing", "rates", [p[0].figure.locate() for p in band.prices.values()], field=f"{at}.up_to"
            )
        if has_no_basic:
            record.put(f"{at}.no_basic", True, structure.no_basic)
        if has_no_unit:
            record.put(f"{at}.no_unit", True)
        needs_basic = not (has_no_basic or (is_marginal and b))
        _put_prices(band, at, {key for key in printed if needs_basic or key[0] != "basic"}, record)
    put_components(season, path, basis, structure, record)
    _check_twins(season, record)


def _spans(season: DraftSeason, record: Record) -> dict[int, Range]:
    """Each band's range of usage, among the bands that the other quantities leave to choose from."""
    limited = {b: band.limits[0] for b, band in enumerate(season.bands) if band.limits}
    spans: dict[int, Range] = {}
    for others in dict.fromkeys(each.others for each in limited.values()):
        table = {b: each for b, each in limited.items() if each.others == others}
        found = ranges(list(table.values()), record.values.get("usage_step", 1))
        spans.update(zip(table, found, strict=True))
        if len(set(found)) < len(found) or sum(span.up_to is None for span in found) > 1:
            # No slip of a digit does this: tables that belong apart were taken for one.
            places = [x.upper_at or x.lower_at for each in table.values() for x in (each, *each.others)]
            record.flag("rule", "rates", places, kind="limits")
    return spans


def _check_twins(season: DraftSeason, record: Record) -> None:
    """A price for all bands is no twin of one band's price: it strayed in from somewhere else."""
    for band, charge in product(season.bands, CHARGES):
        pair = [band.prices[charge, side][0] for side in SIDES if (charge, side) in band.prices]
        if len({bool(price.meaning.band or price.meaning.limits) for price in pair}) > 1:
            record.flag("rule", "rates", [price.figure.locate() for price in pair], kind="charge")


def _put_limits(printed: list[Limits], span: dict[str, object], path: str, record: Record) -> None:
    first = printed[0]
    places = [at for x in printed for each in (x, *x.others) for at in (each.lower_at, each.upper_at)]
    for name, value in span.items():
        if value is not None:
            record.put(f"{path}.{name}", value, first.lower_at if name == "over" else first.upper_at)
    if len(printed) == 1 and first.is_lower_blotted:
        record.flag("damaged", "rates", [first.lower_at], field=f"{path}.over")
    elif len(printed) > 1 or first.is_damaged:
        record.flag("damaged" if first.is_damaged else "conflict", "rates", places, field=f"{path}.up_to")


def _put_prices(band: DraftBand, path: str, expected: set[tuple[str, Side]], record: Record) -> None:
    """A band is expected to print whatever the other bands of its table print."""
    for (charge, side), found in band.prices.items():
        for price in found if charge in CHARGES else ():
            record.bind(f"{path}.{charge}.{side}", price.figure)
    priced = [found[0].figure.locate() for found in band.prices.values()]
    limited = [each.upper_at or each.lower_at for each in band.limits]
    for charge, side in sorted(expected - band.prices.keys()):
        record.flag("missing", "rates", [*priced, *limited][:1], field=f"{path}.{charge}.{side}")
