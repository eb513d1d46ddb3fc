"""The document's own worked examples (計算例) and ready reckoners (早見表) follow from its prices and rules.

An example that agrees shows that it was understood. One that differs is an error only if that is shown
otherwise: by its words, all of which were applied, or by most of its other figures.
"""

from collections.abc import Iterator

from extract.examples.search import examples_of
from extract.reading import Reading
from verify.checks.reporter import Reporter
from verify.result import Result


def check(reading: Reading, report: Reporter) -> Iterator[Result]:
    if reading.outline is None:
        yield report.inapplicable("data")
        return
    examples = examples_of(reading.outline, reading.tariff.provenance)
    if not examples:
        yield report.inapplicable("none")
        return
    # Most documents have no example, and so need not load the calculator.
    from verify.checks.examples.business import with_the_months_usage
    from verify.checks.examples.worked_example import judged

    for example in examples:
        yield from judged(with_the_months_usage(example, reading.tariff), report)
