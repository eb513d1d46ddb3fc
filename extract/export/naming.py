"""Names for output files: one for each source, safe on every system."""

import hashlib
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from pathlib import PurePath

from extract.reading import Reading

MAX_BYTES = 120  # in UTF-8; leaves room for a folder and a suffix within Windows' 260 characters

_FORBIDDEN = re.compile(r'[<>:"/\\|?*\x00-\x1f\x7f-\x9f\ud800-\udfff]')
_DEVICE = re.compile(r"^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³])(?= *(?:\.|$))", re.IGNORECASE)
# A folder's listing leaves out names that begin or end so.
_NOT_LISTED = re.compile(r"^~\$|\.(?=(?:corrections|waivers)$)", re.IGNORECASE)


def file_stems(readings: Sequence[Reading]) -> list[str]:
    """Each file's own stem. Stems that are alike, even in another case, gain their suffix or their folders.

    Two editions, 2023/約款.pdf and 2024/約款.pdf, become 2023-約款 and 2024-約款, in either order.
    Each of several tariffs in a file gains its number: 約款集-2.
    """
    choices = list(map(_choices, readings))
    counts = Counter(name.casefold() for names in choices for name in set(names))
    stems = [next((name for name in names if counts[name.casefold()] == 1), names[0]) for names in choices]
    return _numbered(stems, [each.source for each in readings])


def _choices(reading: Reading) -> list[str]:
    """Ever longer names: stem, stem.pdf, folder-stem, folder-stem.pdf, and so on up the folders."""
    path = PurePath(reading.path.absolute() if reading.path else reading.source)
    number = f"-{reading.part.number}" if reading.part and reading.source != reading.file else ""
    folders = path.parent.parts[1:]
    return [
        _safe("-".join((*folders[start:], name))) + number
        for start in range(len(folders), -1, -1)
        for name in (path.stem, path.name)
    ]


def _safe(name: str) -> str:
    name = _FORBIDDEN.sub("_", unicodedata.normalize("NFC", name)).strip(" .")
    name = _DEVICE.sub(r"\1_", _NOT_LISTED.sub("_", name)) or "tariff"
    if len(encoded := name.encode()) <= MAX_BYTES:
        return name
    return f"{encoded[: MAX_BYTES - 9].decode(errors='ignore')}-{hashlib.sha256(encoded).hexdigest()[:8]}"


def _numbered(stems: list[str], sources: list[str]) -> list[str]:
    """What is still alike, such as A.pdf beside a.pdf, is numbered in the order of the sources' names."""
    own, taken = {stem.casefold() for stem in stems}, set[str]()
    unique = list(stems)
    for index in sorted(range(len(stems)), key=sources.__getitem__):
        number = 1
        while (name := unique[index].casefold()) in taken or (number > 1 and name in own):
            number += 1
            unique[index] = f"{stems[index]}-{number}"
        taken.add(name)
    return unique
