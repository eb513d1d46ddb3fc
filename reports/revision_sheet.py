"""The workbook's 新旧対照表: what each revision changed, value by value and then clause by clause."""

from collections.abc import Iterator, Sequence

from reports.business_sheets import Row
from reports.revisions import Revision, say
from verify.diff.model import say as say_diff

_HEADINGS = (
    "old-document", "new-document", "revision-part", "item", "old", "new", "difference", "revision-kind",
    "old-place", "new-place",
)  # fmt: skip


def changes(revisions: Sequence[Revision]) -> Iterator[Row]:
    yield [say(key) for key in _HEADINGS]
    for revision in revisions:
        files, diff = (revision.old.label, revision.new.label), revision.diff
        if not revision.is_dated:
            yield *files, say("remarks"), say("same-date")
        for doubt in diff.doubts:
            yield *files, say_diff("heading-doubts"), doubt
        for change in diff.changes:
            values = change.old, change.new, change.difference
            places = (at and at.describe() for at in (change.old_at, change.new_at))
            yield *files, say("revision-value"), change.subject, *values, say(change.kind), *places
        for pair in diff.clauses or ():
            label = next(side.label for side in (pair.new, pair.old) if side)
            cited = (side and side.location.describe() for side in (pair.old, pair.new))
            yield *files, say("revision-clause"), label, pair.old, pair.new, None, say(pair.kind), *cited
