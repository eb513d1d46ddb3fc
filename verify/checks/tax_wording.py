"""Tax is charged once: the prices include it, or a clause adds it, and not both."""

import re
from collections.abc import Iterator

from extract.language.captions import sides_in
from extract.reading import Reading
from extract.structure.outline import Outline
from tariffs.components import printed_prices
from tariffs.model import SIDES, Side, other_side
from verify.checks.figures import price_names, side_name
from verify.checks.passages import passages
from verify.checks.reporter import Reporter
from verify.result import Result

# A price that a clause calculates with: 基準単位料金(税抜)+0.081円, 基本料金(税抜)と従量料金の合計
_OPERAND = re.compile(
    r"(?:基本料金|基準単位料金)\(税[込抜]き?み?\)(?=[+\-±]\d|と従量料金|に加減|をもとに|に使用量)"
)


def check(reading: Reading, report: Reporter) -> Iterator[Result]:
    tariff = reading.tariff
    if not tariff.plans:
        yield report.undecided("no-rates")
    elif tariff.tax.basis is None:
        yield report.error("no-basis", "tax.basis")
    else:
        mixed = list(_mixed_sides(report, tariff.tax.basis))
        yield from (each for each in mixed if not each.id)
        faults = [each for each in mixed if each.id]
        if reading.outline and not faults:
            faults += _stray_words(report, reading.outline, tariff.tax.basis)
        verdict = _clauses(reading, report)
        yield from faults if faults and verdict.status == "pass" else [*faults, verdict]


def _mixed_sides(report: Reporter, basis: Side) -> Iterator[Result]:
    other = other_side(basis)
    sides = {"basis": side_name(basis), "other": side_name(other)}
    for line, path, price in printed_prices(report.tariff):
        if price.on(basis) is None and (value := price.on(other)) is not None:
            is_apart = (
                line.optional or line.part == "extra"
            )  # a rider or a fee, which the calculator converts
            judge, key = (report.note, "converted") if is_apart else (report.error, "mixed")
            yield judge(key, path, value=value, **sides, **price_names(report.tariff, line, path))


def _stray_words(report: Reporter, outline: Outline, basis: Side) -> Iterator[Result]:
    """A formula, or the heading over the prices, that names the side which the bill is not worked out on."""
    other = other_side(basis)
    places = report.tariff.provenance.fields
    prices = {path: at for path, at in places.items() if path.endswith(SIDES) and not at.document}
    is_one_sided = all(path.endswith(basis) for path in prices)
    priced = {at.clause for at in prices.values()}
    for clause, passage in passages(outline.root):
        if "税" not in passage.text:
            continue
        spans = [found.span() for found in _OPERAND.finditer(passage.text) if sides_in(found[0]) == [other]]
        is_heading = is_one_sided and passage.text == clause.heading and not passage.mentions
        if is_heading and sides_in(passage.text) == [other] and priced & {c.label for c in clause.walk()}:
            spans = [(0, len(passage.text))]
        for start, end in spans:
            at, words = passage.locate(start, end, quote=True), passage.text[start:end]
            yield report.warning(
                "stray", at=[at], words=words, basis=side_name(basis), other=side_name(other)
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
