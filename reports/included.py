"""The JSON results of `rates --against` and `reconcile`, read to be shown in a report."""

import hashlib
import json
from dataclasses import dataclass
from pathlib import Path, PurePath

from tariffs import stored
from tariffs.errors import InputError
from tariffs.io.files import MAX_DATA_BYTES, decode, read_bytes
from tariffs.messages import Catalogue, Message
from verify.notices.summary import NoticeSummary
from verify.reconcile.summary import ReconcileSummary

say = Catalogue("reports/audit")


@dataclass(frozen=True, slots=True)
class Included:
    source: str
    sha256: str
    summary: NoticeSummary | ReconcileSummary

    @property
    def standing(self) -> str:
        if self.summary.differing:
            return "wrong"
        return "holds" if self.summary.matched and not self.summary.unchecked else "undecided"

    @property
    def title(self) -> Message:
        file = self.summary.notice if isinstance(self.summary, NoticeSummary) else self.summary.bills
        return say(f"included-{self.summary.kind}", file=PurePath(file).name)

    @property
    def tally(self) -> Message:
        counts = {name: f"{getattr(self.summary, name):,}" for name in ("matched", "differing", "unchecked")}
        return say("included-tally", **counts)


def read_included(source: str) -> Included:
    path = Path(source)
    data = read_bytes(path, MAX_DATA_BYTES)
    try:
        content = json.loads(decode(data, path))
    except (ValueError, RecursionError):
        content = None
    summary: NoticeSummary | ReconcileSummary
    match content:
        case {"kind": "notice"}:
            summary = stored.validate(content, NoticeSummary, path)
        case {"kind": "reconcile"}:
            summary = stored.validate(content, ReconcileSummary, path)
        case _:
            raise InputError(say("not-a-result", file=source))
    return Included(source, hashlib.sha256(data).hexdigest(), summary)
