"""Word files (.docx), read as they would print with all tracked changes accepted.

story    ->  lines and tables, from paragraphs (inline, numbering) and rows (rows, tables)
styles   ->  whether a run is seen
drawings ->  what is read in its place (embedded, pictures), and what lies over the text (overlays)
"""

import re
from pathlib import Path

from extract.readers import Progress, say
from extract.readers.appearance import VARIED, WHITE, named
from extract.readers.document import Content, LeftOut, Mark
from extract.readers.text import read_text
from extract.readers.word.embedded import Embedded
from extract.readers.word.margins import add_margins, margin_parts
from extract.readers.word.numbering import Numbering
from extract.readers.word.parts import (
    Element,
    Part,
    all_text,
    attribute,
    child,
    is_on,
    open_main_part,
    related,
    related_root,
    root_of,
    tag,
)
from extract.readers.word.story import File, Story
from extract.readers.word.styles import Ground, Styles
from extract.readers.word.tables import Block
from tariffs.errors import InputError
from tariffs.io.files import decode


def read_word(data: bytes, path: Path, progress: Progress | None = None) -> Content:
    """`progress(done, total)` is called for each picture that goes through OCR."""
    try:
        return _read(data, path, Embedded(progress), is_imported=False)
    except InputError:
        raise
    except Exception as error:  # python-docx, zipfile and lxml each have their own, and several
        raise InputError(say("bad-word", file=path)) from error


def _read(data: bytes, path: Path, embedded: Embedded, *, is_imported: bool) -> Content:
    main = open_main_part(data, path)
    root = root_of(main)
    if (body := child(root, "w:body")) is None:
        raise InputError(say("bad-word", file=path))

    def insert(part: Part) -> Content:
        blob = bytes(part.blob) if part else b""
        if blob.startswith(b"PK") and not is_imported:
            return _read(blob, path, embedded, is_imported=True)
        if part and re.search("text/plain|html", part.content_type):
            return read_text(decode(blob, path))
        return Content(
            [], marks=[Mark("object", named(part.partname.filename if part else "altChunk", blob))]
        )

    styles = Styles(main)
    notes = {
        (note.tag, attribute(note, "w:id")): (part, note)
        for part in (*related(main, "footnotes"), *related(main, "endnotes"))
        for note in root_of(part)
    }
    comments = {
        attribute(comment, "w:id"): " ".join(map(all_text, comment)).strip()
        for part in related(main, "comments")
        for comment in root_of(part)
    }
    file = File(styles, Numbering(main, styles), embedded, insert, notes, comments)
    content, page = file.ledger, _page(main, root, styles)
    content.blocks = Story(file, main, is_body=True).read(body, page)
    margins: list[Block] = []
    for part, is_shown in margin_parts(main, body):
        ground = page if is_shown else page._replace(lost="furniture")
        margins += Story(file, part, is_margin=True).read(root_of(part), ground, next(file.places))
    add_margins(content, margins)
    content.left_out += [LeftOut("comment", text) for text in comments.values() if text]
    content.left_out += [
        LeftOut("hidden", text) for _, note in notes.values() if (text := all_text(note).strip())
    ]
    return content


def _page(main: Part, root: Element, styles: Styles) -> Ground:
    background = child(root, "w:background")
    if background is None or not is_on(child(related_root(main, "settings"), "w:displayBackgroundShape")):
        return Ground()
    is_plain = next(background.iter(tag("v:fill")), None) is None
    return Ground((styles.palette.ink(background, "w:color") or WHITE) if is_plain else VARIED)
