"""The workbook's sheets for what only business, wheeling and LP tariffs have."""

from collections.abc import Iterator, Sequence

from reports import business, labels
from reports.report import Report
from tariffs import naming
from tariffs.messages import Catalogue, Message
from tariffs.model import SIDES, Tariff
from tariffs.provenance import say as say_provenance

say = Catalogue("reports/pages")

Row = Sequence[object]


def charges(report: Report) -> Iterator[Row]:
    yield [
        *map(say, ("document", "plan", "season", "table")),
        business.say("charge"),
        *(say(f"side-{side}") for side in SIDES),
        *map(business.say, ("per", "terms")),
        *map(say, ("place", "remarks")),
    ]
    for document in report.documents:
        tariff = document.tariff
        for row in business.charge_rows(tariff):
            schedule, priced = row.schedule, row.priced
            yield (
                *(document.label, row.plan and row.plan.name, schedule and schedule.season.name),
                schedule.season.bands[row.band].name if schedule and row.band is not None else None,
                " ".join(filter(None, (row.line.name, priced.name))),
                *map(row.price, SIDES),
                business.per(tariff, row.line),
                list(business.terms(tariff, row)),
                *_source(tariff, priced.path),
            )


def definitions(report: Report) -> Iterator[Row]:
    """Quantities, groups and price indexes."""
    yield say("document"), say("item"), business.say("unit"), say("content"), say("place"), say("remarks")
    for document in report.documents:
        tariff = document.tariff
        rows = [(x.path, x.name, x.unit, x.content) for x in business.quantity_rows(tariff)]
        for index, group in enumerate(tariff.groups):
            rounded = [group.rounding.describe()] if group.rounding else []
            rows.append((f"groups.{index}", group.name, "", [labels.members(group.members), *rounded]))
        for path, schedule in document.adjusted.items():
            rule = tariff.adjustment_for(schedule)[0]
            if rule and rule.index:
                at = f"{path}.index"
                rows.append((at, naming.field_name(tariff, at), "", [business.index_formula(rule.index, at)]))
                rows += [(at, name, "", [lags]) for name, lags in business.index_months(rule.index, at)]
            if rule and (rule.is_for_lp or rule.dead_band or rule.move_cap):
                fields = (
                    f"{path}.{each}" for each in ("base_price", "above.divisor", "dead_band", "move_cap")
                )
                stated = (each for each in fields if naming.value_at(tariff, each) is not None)
                rows += [(x, naming.own_name(x), "", [labels.value(tariff, x)]) for x in stated]
        for path, name, unit, content in rows:
            yield document.label, name, unit, content if content[1:] else content[0], *_source(tariff, path)


def _source(tariff: Tariff, path: str) -> tuple[Message | None, list[Message]]:
    at = tariff.provenance.locate(path) if path else None
    origin = tariff.provenance.origin(path)
    remarks = {f"origin-{origin}": origin != "stated", "ocr": at and at.ocr, "doubtful": at and at.doubtful}
    return at.describe() if at else None, [say_provenance(key) for key, holds in remarks.items() if holds]
