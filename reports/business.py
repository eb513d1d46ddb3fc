"""Components, quantities and price indexes in words. A page passes a `figure` that links each figure."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from reports import labels
from tariffs import naming
from tariffs.component_model import BUILT_IN, MONTH, USAGE, Limit, Price
from tariffs.components import Bound, Line, Priced, key_of, quantity_of, stored_components
from tariffs.index_model import PriceIndex
from tariffs.messages import Catalogue, Message
from tariffs.model import SIDES, Plan, Schedule, Side, Tariff
from tariffs.quantities import quantity_keys
from tariffs.wording import Figure, limit_text, plain, quantity_label, range_text, unit_of
from verify.checks.figures import table_of

say = Catalogue("reports/business")


@dataclass(frozen=True, slots=True)
class ChargeRow:
    """One price of a component."""

    line: Line
    priced: Priced
    plan: Plan | None
    schedule: Schedule | None
    band: int | None

    def price(self, side: Side) -> Decimal | None:
        return (self.priced.price or Price()).on(side)

    @property
    def holder(self) -> list[object]:
        """The season and the table that it belongs to, where the plan has several."""
        if not self.schedule:
            return []
        season = self.schedule.season
        names: list[object] = [season.name or naming.months(season.months)] * bool(season.months)
        if self.band is not None and season.bands[1:]:
            names.append(labels.table_label(self.schedule, self.band))
        return names


@dataclass(frozen=True, slots=True)
class QuantityRow:
    path: str  # empty for one that is used and not listed
    name: object
    unit: str
    content: list[object]


def charge_rows(tariff: Tariff) -> list[ChargeRow]:
    rows = []
    for line in stored_components(tariff):
        plan = tariff.plans[int(line.path.split(".")[1])] if line.path.startswith("plans.") else None
        rows += [ChargeRow(line, each, plan, *table_of(tariff, line.path)) for each in line.prices]
    return rows


def printed_sides(rows: list[ChargeRow]) -> list[Side]:
    return [side for side in SIDES if any(row.price(side) is not None for row in rows)] or ["incl"]


def per(tariff: Tariff, line: Line, figure: Figure = plain) -> Message:
    if line.quantity == MONTH:
        return say("per-month")
    return say("times", name=figure(f"{line.path}.quantity", quantity_label(tariff, line.quantity)))


def terms(tariff: Tariff, row: ChargeRow, figure: Figure = plain) -> Iterator[object]:
    """When the price applies, and how."""
    line = row.line
    yield from (limit_text(tariff, bound, figure) for bound in row.priced.limits)
    if line.over is not None or line.up_to is not None:
        share = Bound(line.path, Limit(quantity=line.quantity, over=line.over, up_to=line.up_to))
        yield say("only-the-part", range=range_text(tariff, share, figure))
    if line.months is not None:
        yield say("in-months", months=figure(f"{line.path}.months", naming.months(line.months)))
    for flag in ("deducted", "optional", "adjusted"):
        if getattr(line, flag):
            yield figure(f"{line.path}.{flag}", say(flag))
    if line.part in ("minimum", "extra"):
        yield figure(f"{line.path}.part", say(f"part-{line.part}"))
    if line.rounding:
        yield figure(line.rounding_path, line.rounding.describe())


def quantity_rows(tariff: Tariff, figure: Figure = plain) -> list[QuantityRow]:
    rows = []
    for index, each in enumerate(tariff.quantities):
        path, rule = f"quantities.{index}", each.definition
        content: list[object] = []
        if each.value is not None:
            content.append(say("fixed-at", value=figure(f"{path}.value", each.value)))
        elif rule:
            at = f"{path}.definition"
            content.append(figure(at, labels.formula(tariff, rule)))
            if rule.rounding:
                content.append(figure(f"{at}.rounding", rule.rounding.describe(of_yen=False)))
            if rule.minimum is not None:
                content.append(say("no-less-than", value=figure(f"{at}.minimum", rule.minimum)))
        else:
            content.append(say("given"))
        content += [say(f"role-{each.role}")] if each.role else []
        rows.append(QuantityRow(path, figure(path, each.name), unit_of(tariff, each.name), content))
    unlisted = (key for key in quantity_keys(tariff) if key not in BUILT_IN and not quantity_of(tariff, key))
    return rows + [QuantityRow("", key, "", [say("given")]) for key in unlisted]


def conditions(tariff: Tariff, schedule: Schedule, index: int, figure: Figure = plain) -> list[Message]:
    """What picks a table, besides the month's usage."""
    limits = enumerate(schedule.season.bands[index].limits)
    return [
        limit_text(tariff, Bound(f"{schedule.band_path(index)}.limits.{i}", x), figure) for i, x in limits
    ]


def selectors(tariff: Tariff, schedule: Schedule) -> list[str]:
    """The quantities that pick a table."""
    bands = schedule.season.bands
    keys = [key_of(tariff, limit.quantity) for band in bands for limit in band.limits]
    by_usage = any(band.over is not None or band.up_to is not None for band in bands)
    return list(dict.fromkeys(keys + [USAGE] * by_usage))


def index_formula(index: PriceIndex, path: str, figure: Figure = plain) -> object:
    """As in "(CP × 0.7 + (MB + 86) × 0.3) × exchange rate + 8,000"."""
    parts: list[object] = []
    for name, term in (("cp", index.cp), ("mb", index.mb)):
        if term is None:
            continue
        costs: list[object] = [] if term.costs is None else [figure(f"{path}.{name}.costs", term.costs)]
        costs += [labels.index_name("costs")] * (name == "mb" and index.mb_costs_vary)
        part = labels.bracketed(labels.joined("plus", [name.upper(), *costs])) if costs else name.upper()
        weights = [] if term.weight is None else [figure(f"{path}.{name}.weight", term.weight)]
        parts.append(labels.joined("times", [part, *weights]))
    parts += [] if index.costs is None else [figure(f"{path}.costs", index.costs)]
    yen = labels.joined("times", [labels.bracketed(labels.joined("plus", parts)), labels.index_name("fx")])
    freight = [] if index.freight is None else [figure(f"{path}.freight", index.freight)]
    return labels.joined("plus", [yen, *freight, *[labels.index_name("freight")] * index.freight_varies])


def index_months(index: PriceIndex, path: str, figure: Figure = plain) -> Iterator[tuple[Message, object]]:
    """Each index that has months of its own."""
    own = {"cp": index.cp and index.cp.lags, "mb": index.mb and index.mb.lags, "fx": index.fx_lags}
    for name, lags in index.inputs.items():
        field = "lags" if not own.get(name) else "fx_lags" if name == "fx" else f"{name}.lags"
        if lags:
            yield labels.index_name(name), figure(f"{path}.{field}", labels.lags(lags))
