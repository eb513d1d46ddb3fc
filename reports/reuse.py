"""Taking a document's part over from the previous report, when nothing that it shows has changed."""

import hashlib
import json
from dataclasses import dataclass

from reports.audited import Audited
from reports.publishing import Draft
from reports.search import Entry


@dataclass(frozen=True, slots=True)
class Part:
    """What the report holds for one document. It is kept beside the Markdown, for the next audit."""

    key: str
    files: list[str]
    search: dict[str, list[Entry]]  # by language

    def write(self, draft: Draft, document: Audited) -> None:
        draft.write(
            _name(document),
            json.dumps({"key": self.key, "files": self.files, "search": self.search}, ensure_ascii=False),
        )

    def take_over(self, draft: Draft, document: Audited) -> None:
        """Put the previous report's files into the draft."""
        for name in (_name(document), *self.files):
            draft.reuse(name)


def key(document: Audited, *facts: object) -> str:
    """A hash of all that a document's part is made from: its names, and `facts`."""
    return hashlib.sha256(json.dumps([document.label, document.stem, facts]).encode()).hexdigest()


def previous_part(draft: Draft, document: Audited, key: str) -> Part | None:
    """The previous report's, if it had this key and is whole."""
    if (name := _name(document)) not in draft.previous:
        return None
    try:
        part = Part(**json.loads((draft.target / name).read_bytes()))
        is_whole = part.key == key and all(each in draft.previous for each in part.files)
    except (ValueError, TypeError):
        return None
    return part if is_whole else None


def _name(document: Audited) -> str:
    return f"source/parts/{document.page}.json"
