"""Districts or heat values that each have their own base price, weights or coefficient."""

import re

from extract.ledger.record import Record
from extract.rules.adjustment import read_adjustment
from extract.rules.roundings import Phrase
from extract.statements import Statement
from extract.text.passage import Mention
from tariffs import paths

_PLAN_NAME = re.compile(r"(plans\.\d+)\.name")
_KIND_OF_PLAN = re.compile(r"(?:地区|地域|区域|エリア|団地)$")


def split_by_plan(statements: list[Statement], phrases: list[Phrase], blank: Record, record: Record) -> None:
    """Where the adjustment's figures conflict, read it once for each plan, blind to the other plans' figures.

    `blank` is the record as it was before the adjustment was read. Conflicts that remain stay reported.
    """
    conflicts = [item for item in record.unread if item.reason == "conflict" and item.affects == "adjustment"]
    names = {
        found[1]: name for field, name in record.values.items() if (found := _PLAN_NAME.fullmatch(field))
    }
    if not conflicts or not names:
        return
    words = {word for name in names.values() for word in name.split()}
    owners = {m.figure: _named(m, each, words) for each in statements for m in each.mentions}
    readings = {}
    for plan, name in names.items():
        own = blank.without(
            figure for figure, named in owners.items() if named and not named & set(name.split())
        )
        read_adjustment(statements, phrases, own)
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


def _named(mention: Mention, statement: Statement, words: set[str]) -> set[str]:
    """The plans named in a bracket after a figure, or since the figure before it, or further back."""
    trailer = re.match(r"(?:/\w+)?\([^()]*\)", mention.after)
    since = re.split(r"\d円(?!未満|につき)|\d\.\d{3}", mention.before)
    for text in (trailer[0] if trailer else "", *reversed(since), statement.headings):
        named = {word for word in words if word in text}
        if named := named or {
            word for word in words if len(stem := _KIND_OF_PLAN.sub("", word)) > 1 and stem in text
        }:
            return named
    return set()
