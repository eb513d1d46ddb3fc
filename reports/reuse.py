"""Taking a document's pages over from the previous report, when nothing that they show has changed."""

import hashlib
import json
import re
from functools import cache
from pathlib import Path

from reports.audited import Audited
from reports.publishing import Draft
from reports.site import DOCS
from tariffs.messages import Lang
from tariffs.stored import as_data
from verify.formats import results_json

_CHART = re.compile(r'src="(?:\.\./)+(charts/\w+\.svg)"')


def key(document: Audited, lang: Lang, *context: object) -> str:
    """A hash of all that a document's pages are made from. `context` is what the caller knows of besides."""
    reading = document.reading
    originals = [(each.outline is None, each.paired) for each in (reading, reading.general) if each]
    names = [document.label, document.general_label]
    results = results_json([(reading, list(document.results))], lang)
    parts = [_code(), as_data(document.tariff), results, originals, names, context]
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:16]


@cache
def _code() -> str:
    digest, root = hashlib.sha256(), Path(__file__).parents[1]
    for package in ("tariffs", "extract", "verify", "reports"):
        for file in sorted((root / package).rglob("*"), key=Path.as_posix):
            if file.suffix in (".py", ".j2", ".toml"):
                digest.update(file.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


def previous_page(draft: Draft, path: str, front_matter: str) -> str | None:
    """The Markdown that followed this front matter last time, with its charts put into the draft."""
    if (name := f"{DOCS}/{path}.md") not in draft.previous:
        return None
    text = (draft.target / name).read_text("utf-8")
    if text.startswith(front_matter) and all(draft.reuse(f"{DOCS}/{each}") for each in _CHART.findall(text)):
        return text.removeprefix(front_matter)
    return None
