"""Taking a document's part over from the previous report, when nothing that it shows has changed."""

import hashlib
import json
from dataclasses import asdict, dataclass
from functools import cache
from pathlib import Path

import mkdocs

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
        draft.write(_name(document), json.dumps(asdict(self), ensure_ascii=False))


def key(document: Audited, *context: object) -> str:
    """A hash of all that a document's part is made from. `context` is what the caller knows of besides."""
    reading = document.reading
    originals = [(each.outline is None, each.paired) for each in (reading, reading.general) if each]
    names = [document.label, document.stem, document.general_label]
    facts = json.dumps([_code(), originals, names, context])
    return hashlib.sha256(f"{facts}{document.tariff.model_dump(exclude_defaults=True)}".encode()).hexdigest()


def previous_part(draft: Draft, document: Audited, key: str) -> Part | None:
    """The previous report's, with its files put into the draft, if it had this key and is whole."""
    if (name := _name(document)) not in draft.previous:
        return None
    try:
        part = Part(**json.loads((draft.target / name).read_bytes()))
        is_whole = part.key == key and all(each in draft.previous for each in part.files)
    except (ValueError, TypeError):
        return None
    for each in (name, *part.files) if is_whole else ():
        draft.reuse(each)
    return part if is_whole else None


def _name(document: Audited) -> str:
    return f"source/parts/{document.page}.json"


@cache
def _code() -> str:
    digest = hashlib.sha256(mkdocs.__version__.encode())
    for package in ("tariffs", "extract", "verify", "reports"):
        for file in sorted((Path(__file__).parents[1] / package).rglob("*.*"), key=Path.as_posix):
            if file.suffix in (".py", ".j2", ".toml", ".html"):
                digest.update(file.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()
