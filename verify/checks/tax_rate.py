"""The stated consumption tax rate is the law's on the day that the tariff takes effect."""

from collections.abc import Iterator

from extract.reading import Reading
from tariffs import law
from tariffs.taxation import percent
from verify.checks.reporter import Reporter
from verify.result import Result


def check(reading: Reading, report: Reporter) -> Iterator[Result]:
    stated, day = reading.tariff.tax.rate, reading.tariff.effective
    if stated is None:
        yield report.inapplicable("unstated")
    elif day is not None:
        legal = law.rate_on(day)
        judge, key = (report.passed, "lawful") if stated == legal else (report.error, "unlawful")
        yield judge(key, "tax.rate", "effective", stated=percent(stated), legal=percent(legal), day=day)
    elif stated in (rate for _, rate in law.RISES):
        yield report.undecided("undated", "tax.rate", stated=percent(stated))
    else:
        yield report.error("never-lawful", "tax.rate", stated=percent(stated))
