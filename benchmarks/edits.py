"""Score extraction on edits to sound documents.

    python -m benchmarks.edits EDITS.jsonl FOLDER

Each line has `id`, `document` (FOLDER/NAME.txt), the text `old` and the `new` that replaces it, `why`, and
`kind`: "changes" for an edit that changes a bill, and anything else for a harmless one.

A changing edit should be listed (a new unread item or sentence to review) or read (other values). Whether it
was read rightly is for the reader to judge, so the fields are printed. A harmless edit should raise nothing.
"""

import argparse
import json
from collections import Counter
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal, NamedTuple

from extract.sources import load
from tariffs.errors import YakkanError
from tariffs.model import Tariff

Verdict = Literal["listed", "read", "unnoticed"]


class Edit(NamedTuple):
    id: str
    document: str
    old: str
    new: str
    kind: str
    why: str = ""


def edits_in(path: Path) -> list[Edit]:
    lines = (json.loads(line) for line in path.read_text("utf-8").splitlines() if line.strip())
    return [Edit(**{name: line[name] for name in Edit._fields if name in line}) for line in lines]


def judge(edit: Edit, folder: Path) -> tuple[Verdict, str]:
    """Raises ValueError for an edit that has no single place in its document."""
    text = (folder / f"{edit.document}.txt").read_text("utf-8")
    if (count := text.count(edit.old)) != 1:
        raise ValueError(f"{edit.id}: {edit.document} has the old text {count} times, not once")
    return compare(text, text.replace(edit.old, edit.new))


def compare(original: str, edited: str) -> tuple[Verdict, str]:
    """What the edited text gives that the original does not."""
    before = _tariff(original)
    try:
        after = _tariff(edited)
    except YakkanError as error:
        return "listed", str(error)
    if raised := _open_items(after) - _open_items(before):
        return "listed", "; ".join(raised)
    old, new = (dict(_leaves(each.model_dump(exclude={"provenance"}))) for each in (before, after))
    changed = [f"{at} {old.get(at)} -> {new.get(at)}" for at in old | new if old.get(at) != new.get(at)]
    return "read" if changed else "unnoticed", "; ".join(changed)


@cache
def _tariff(text: str) -> Tariff:
    with TemporaryDirectory() as folder:
        path = Path(folder, "tariff.txt")
        path.write_text(text, "utf-8")
        return load(str(path)).tariff


def _open_items(tariff: Tariff) -> Counter[str]:
    """Without their places, which an edit above them moves."""
    unread = (
        f"unread ({item.reason}): {item.sentence or item.field or [at.text for at in item.locations]}"
        for item in tariff.provenance.unread
    )
    return Counter([*unread, *(f"to review: {item.sentence}" for item in tariff.provenance.unreviewed)])


def _leaves(value: object, path: str = "") -> Iterator[tuple[str, object]]:
    if isinstance(value, dict | list):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _leaves(inner, f"{path}.{key}" if path else str(key))
    else:
        yield path, value


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("edits", type=Path)
    parser.add_argument("folder", type=Path)
    options = parser.parse_args(arguments)
    changing, harmless = Counter[Verdict](), Counter[Verdict]()
    for edit in edits_in(options.edits):
        try:
            verdict, detail = judge(edit, options.folder)
        except (OSError, ValueError) as error:
            parser.error(str(error))
        changes = edit.kind == "changes"
        (changing if changes else harmless)[verdict] += 1
        if verdict != ("listed" if changes else "unnoticed"):
            print(f"  {edit.id} ({edit.kind}): {verdict}: {detail or edit.why}")
    for counts, what in (
        (changing, "changing edits read or listed"),
        (harmless, "harmless edits raised anything"),
    ):
        if total := counts.total():
            noticed = total - counts["unnoticed"]
            split = f"{counts['listed']} listed, {counts['read']} read"
            print(f"{noticed} of {total} {what} ({noticed / total:.0%}): {split}")


if __name__ == "__main__":
    main()
