"""Tax is charged once: the prices include it, or a clause adds it, and not both."""

from collections.abc import Iterator

from extract.reading import Reading
from tariffs.model import CHARGES, Side
from verify.checks.figures import price_name, side_name, within
from verify.checks.reporter import Reporter
from verify.result import Result


def check(reading: Reading, report: Reporter) -> Iterator[Result]:
    tariff = reading.tariff
    if not tariff.plans:
        yield report.skipped("no-rates")
    elif tariff.tax.basis is None:
        yield report.error("no-basis", "tax.basis")
    else:
        yield from list(_mixed_sides(report, tariff.tax.basis)) or [_clauses(reading, report)]


def _mixed_sides(report: Reporter, basis: Side) -> Iterator[Result]:
    other: Side = "excl" if basis == "incl" else "incl"
    for schedule in report.tariff.schedules():
        for index, band in enumerate(schedule.season.bands):
            for charge in CHARGES:
                if band.price(charge, basis) is None and (value := band.price(charge, other)) is not None:
                    yield report.error(
                        "mixed",
                        f"{schedule.band_path(index)}.{charge}",
                        within=within(schedule),
                        price=price_name(schedule, index, charge),
                        value=value,
                        basis=side_name(basis),
                        other=side_name(other),
                    )


def _clauses(reading: Reading, report: Reporter) -> Result:
    tax = reading.tariff.tax
    if tax.basis == "incl":
        if tax.added:
            return report.warning("twice", "tax.added", "tax.basis")
        return report.passed("included", "tax.basis")
    if tax.added:
        return report.passed("added", "tax.added", "tax.basis")
    if tax.contained:
        return report.warning("never-but-contained", "tax.contained", "tax.basis")
    if reading.general and reading.general.tariff.tax.added:
        return report.passed("added-by-general", "tax.basis")
    if not reading.general and (to := reading.tariff.deferred_to("other")):
        return report.warning("never-here", "tax.basis", to=to)
    return report.warning("never", "tax.basis")
