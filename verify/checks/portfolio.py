"""An issuer's documents that are in force together, for one district and gas, agree on their common terms."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from extract.reading import Reading
from verify.checks.reporter import Reporter, finding_id
from verify.checks.sisters import TERMS, Sister, are_comparable, by_issuer, in_force_together, say
from verify.result import Result

NAME = "portfolio"

Company = Sequence[Sequence[Sister]]  # each set of other documents that one was in force with


def check(reading: Reading, report: Reporter, company: Company = ()) -> Iterator[Result]:
    own = Sister(reading)
    if not any(company):
        yield report.inapplicable("alone" if reading.tariff.issuer else "no-issuer")
        return
    agreed: dict[str, list[Sister]] = {}
    found: dict[object, Result] = {}
    for term in (each for each in TERMS if each in own.stated):
        for others in company:
            peers = [each for each in others if term in each.stated and are_comparable(own, each, term)]
            if result := _difference(own, term, peers, report):
                found.setdefault(result.id or term, result)
            elif same := [each for each in peers if each.keys(term) & own.keys(term)]:
                agreed.setdefault(term, []).extend(same)
    yield from found.values()
    if agreed:
        fields = [own.stated[term][0].field for term in agreed]
        names = list(dict.fromkeys(each.name for same in agreed.values() for each in same))
        yield report.passed("agree", *fields, terms=[say(f"term-{term}") for term in agreed], others=names)
    elif not found:
        yield report.inapplicable("nothing-shared")


def companies(readings: Sequence[Reading]) -> dict[int, Company]:
    """By the `id` of each reading. Copies of one document count once."""
    found: dict[int, Company] = {}
    for family in (each for each in by_issuer(readings) if each[1:]):
        editions = {each.edition: each for each in reversed(family)}
        sets = in_force_together([each for each in family if editions[each.edition] is each])
        for sister in family:
            own = editions[sister.edition]
            found[id(sister.reading)] = [[x for x in each if x is not own] for each in sets if own in each]
    return found


def _difference(own: Sister, term: str, peers: list[Sister], report: Reporter) -> Result | None:
    """None if more documents are with it than with any other value."""
    peers = [each for each in peers if each.keys(term) & own.keys(term) or not each.explains(term)]
    differing = [each for each in peers if not each.keys(term) & own.keys(term)]
    if not differing:
        return None
    camps: dict[object, list[Sister]] = {}
    for each in differing:
        camps.setdefault(each.stated[term][0].key, []).append(each)
    allies, most = 1 + len(peers) - len(differing), max(map(len, camps.values()))
    if allies > most:
        return None
    value = own.stated[term][0]
    largest = sorted((key for key, camp in camps.items() if len(camp) == most), key=str)
    others = [
        say("camp", value=camp[0].stated[term][0].shown, names=[each.name for each in camp])
        for camp in sorted(camps.values(), key=len, reverse=True)
    ]
    arguments = {"term": say(f"term-{term}"), "name": own.name, "value": value.shown, "others": others}
    if own.explains(term):
        return report.note("explained", value.field, **arguments)
    result = report.warning("odd" if allies < most else "split", value.field, **arguments)
    # The id holds however the files are named, and however many agree with the others.
    return replace(
        result, id=finding_id(NAME, [term, own.tariff.title, str(value.key), list(map(str, largest))])
    )
