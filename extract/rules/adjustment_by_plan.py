"""Districts or heat values that each have their own base price, weights or coefficient."""

from extract.language.names import plan_stem
from extract.language.words import Unit
from extract.ledger.record import Record
from extract.rules.adjustment import read_adjustment
from extract.rules.roundings import Stated
from extract.structure.sentence import Sentence
from tariffs import paths


def split_by_plan(sentences: list[Sentence], roundings: list[Stated], blank: Record, record: Record) -> None:
    """Where the adjustment's figures conflict, read it once for each plan, blind to the other plans' figures.

    `blank` is the record as it was before the adjustment was read. Conflicts that remain stay reported.
    """
    conflicts = [item for item in record.unread if item.reason == "conflict" and item.affects == "adjustment"]
    names = record.names_of("plans")
    if not conflicts or not names:
        return
    words = {word for name in names.values() for word in name.split()}
    owners = {
        figure: _named(each, unit, words)
        for each in sentences
        for unit in each.words.all("FIGURE NUM")
        if (figure := each.figure(unit))
    }
    readings = {}
    for plan, name in names.items():
        own = blank.without(
            figure for figure, named in owners.items() if named and not named & set(name.split())
        )
        read_adjustment(sentences, roundings, own)
        if own.unread:
            return
        readings[plan] = own
    if len({frozenset(own.values) for own in readings.values()}) > 1 and any(
        "adjustment.base_price" not in own.values or "adjustment.above.coefficient" not in own.values
        for own in readings.values()
    ):
        return
    record.unread = [item for item in record.unread if item not in conflicts]
    first = next(iter(readings.values()))
    for field in [
        field for field in record.values if paths.within(field, "adjustment") and "_rounding" not in field
    ]:
        del record.values[field]
        record.places.pop(field, None)
    shared = {field: record.places.get(field) for field in record.values if paths.within(field, "adjustment")}
    record.values |= first.values
    record.places |= first.places
    for plan, own in readings.items():
        seasons = {
            ".".join(field.split(".")[:4]) for field in record.values if field.startswith(f"{plan}.seasons.")
        }
        for season in sorted(seasons) if own.values != first.values else ():
            for field, at in shared.items():
                record.put(f"{season}.{field}", record.values[field], at)
            for field, value in own.values.items():
                record.put(f"{season}.{field}", value, own.places.get(field))


def _named(sentence: Sentence, unit: Unit, names: set[str]) -> set[str]:
    """The plans named in a bracket after a figure, or since the figure before it, or further back."""
    trailer = sentence.words.after(unit).starts("BASIS? OPEN [^OPEN CLOSE]* CLOSE")
    ends = [each.end for each in sentence.words.before(unit).all("YEN NUM") if sentence.figure(each)]
    since = [sentence.text[start:end] for start, end in zip([0, *ends], [*ends, unit.start], strict=True)]
    after = sentence.text[unit.end : trailer.units[-1].end] if trailer else ""
    above = sentence.clause.headings + (sentence.caption.text if sentence.caption else "")
    for text in (after, *reversed(since), above):
        if named := {name for name in names if name in text} or {
            name for name in names if plan_stem(name) in text
        }:
            return named
    return set()
