"""The parts of a Word file, and the names in their XML."""

import io
import zipfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from docx.oxml.ns import nsmap
from docx.oxml.parser import parse_xml
from docx.package import Package

from extract.readers import MAX_BYTES, say
from tariffs.errors import InputError
from tariffs.io.files import MEGABYTE

MAX_XML_BYTES = 30 * MEGABYTE

Element = Any  # lxml's
Part = Any  # python-docx's

_NAMESPACES = {
    **nsmap,
    "mc": "http://schemas.openxmlformats.org/markup-compatibility/2006",
    "o": "urn:schemas-microsoft-com:office:office",
    "v": "urn:schemas-microsoft-com:vml",
    "w10": "urn:schemas-microsoft-com:office:word",
    "wps": "http://schemas.microsoft.com/office/word/2010/wordprocessingShape",
}


@cache
def tag(name: str) -> str:
    prefix, local = name.split(":")
    return f"{{{_NAMESPACES[prefix]}}}{local}"


VAL = tag("w:val")


def local_name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def child(element: Element, *path: str) -> Element:
    """The element at a path of child tags, or None."""
    for name in path:
        if element is None:
            break
        element = next(element.iterchildren(tag(name)), None)
    return element


def descendant(element: Element, name: str) -> Element:
    return next(element.iter(tag(name)), None)


def attribute(element: Element, name: str) -> str:
    return "" if element is None else str(element.get(tag(name) if ":" in name else name, ""))


def value_of(element: Element, *path: str) -> str | None:
    """The `w:val` at a path of child tags: empty if the tag has none, None if there is no such tag."""
    found = child(element, *path)
    return None if found is None else str(found.get(VAL, ""))


def is_on(element: Element) -> bool:
    return element is not None and element.get(VAL) not in ("0", "false", "off")


def integer(text: str | None, default: int = 0) -> int:
    try:
        return int(float(text or ""))
    except (ValueError, OverflowError):
        return default


def all_text(element: Element) -> str:
    """Whether it is shown or not."""
    return "".join(each.text or "" for each in element.iter(tag("w:t"), tag("w:delText"), tag("m:t")))


def open_main_part(data: bytes, path: Path) -> Part:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        for suffix, limit in (("", MAX_BYTES), (".xml", MAX_XML_BYTES)):
            if sum(each.file_size for each in archive.infolist() if each.filename.endswith(suffix)) > limit:
                raise InputError(say("unpacks-too-large", file=path, limit=limit // MEGABYTE))
    return Package.open(io.BytesIO(data)).main_document_part


def root_of(part: Part) -> Element:
    return part.element if hasattr(part, "element") else parse_xml(part.blob)


def related(part: Part, kind: str) -> Iterator[Part]:
    """The parts of a kind, such as "footnotes", that belong to a part."""
    links = part.rels.values()
    return (each.target_part for each in links if each.reltype.endswith(f"/{kind}") and not each.is_external)


def related_root(part: Part, kind: str) -> Element:
    return next(map(root_of, related(part, kind)), None)


def target(part: Part, link: str) -> Part:
    """The part that a relationship's id names, or None if it is not in the file."""
    found = part.rels.get(link)
    return None if found is None or found.is_external else found.target_part
