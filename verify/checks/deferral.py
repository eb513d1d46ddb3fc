"""What a check of the fuel cost adjustment says when the tariff does not hold its part of it."""

from extract.reading import Reading
from verify.checks.figures import adjustments
from verify.checks.reporter import Reporter
from verify.result import Result


def no_adjustment(reading: Reading, report: Reporter, key: str) -> Result:
    """The check does not apply only if nothing says that there is an adjustment."""
    to = reading.tariff.deferred_to("adjustment")
    if to and not reading.general:
        return report.undecided("deferred", to=to)
    return report.undecided(key) if to or adjustments(reading.tariff) else report.inapplicable(key)
