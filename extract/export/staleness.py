"""Saying how a file of tariff data differs from what would be written now."""

import csv
import io
from collections.abc import Iterator
from itertools import zip_longest

from extract.export.forms import say
from tariffs import rate_table, stored
from tariffs.messages import Message
from tariffs.model import Tariff

MOST_SHOWN = 20

Values = dict[str, object]


def data_differences(old: Tariff, new: Tariff) -> list[Message]:
    ours, theirs = stored.as_data(old), stored.as_data(new)
    is_moved = ours.pop("provenance", None) != theirs.pop("provenance", None)
    changes = _changes(dict(_flat(ours, "")), dict(_flat(theirs, "")))
    before, after = old.provenance, new.provenance
    if len(before.unread) != len(after.unread):
        changes.append(say("unread-changed", old=len(before.unread), new=len(after.unread)))
    if len(before.unreviewed) != len(after.unreviewed):
        changes.append(say("unreviewed-changed", old=len(before.unreviewed), new=len(after.unreviewed)))
    elif [each.sentence for each in before.unreviewed] != [each.sentence for each in after.unreviewed]:
        changes.append(say("unreviewed-differ"))
    if _confirmations(old) != _confirmations(new):
        changes.append(say("confirmations-changed"))
    if before.corrections != after.corrections:
        changes.append(say("corrections-changed"))
    return changes or [say("only-places" if is_moved else "only-form")]


def is_current_in_version_1(old: Tariff, new: Tariff) -> bool:
    """Version 1 data with the same documents and values is not stale for lacking a sentence ledger."""
    before, after = old.provenance, new.provenance
    not_values = {"provenance", "format_version"}
    return (
        old.format_version == 1
        and old.model_dump(exclude=not_values) == new.model_dump(exclude=not_values)
        and (before.documents, len(before.unread)) == (after.documents, len(after.unread))
        and len(before.corrections) == len(after.corrections)
    )


def _confirmations(tariff: Tariff) -> list[object]:
    return [each.model_dump(exclude={"location"}) for each in tariff.provenance.confirmations]


def table_differences(old: str, new: Tariff) -> list[Message]:
    _, *rows = csv.reader(io.StringIO(old))
    return _changes(_cells(rows), _cells(rate_table.rows(new))) or [say("only-form")]


def _cells(rows: list[list[str]]) -> Values:
    """By row number and column, as in 3.unit_incl."""
    return {
        f"{number}.{column}": cell
        for number, row in enumerate(rows, 2)
        for column, cell in zip_longest(rate_table.COLUMNS, row)
        if cell
    }


def _flat(data: object, path: str) -> Iterator[tuple[str, object]]:
    """Each value with its field path. A list of months or names is one value."""
    if isinstance(data, list) and data and isinstance(data[0], dict):
        data = dict(enumerate(data))
    if isinstance(data, dict):
        for key, value in data.items():
            yield from _flat(value, f"{path}.{key}" if path else key)
    else:
        yield path, data


def _changes(old: Values, new: Values) -> list[Message]:
    changes = [
        say("changed", field=field, old=old.get(field), new=new.get(field))
        for field in new | old
        if old.get(field) != new.get(field)
    ]
    rest = len(changes) - MOST_SHOWN
    return [*changes[:MOST_SHOWN], say("more", count=rest)] if rest > 0 else changes
