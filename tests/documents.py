"""Reading a document that a test holds inline."""

import hashlib
from pathlib import Path

from extract.interpret import interpret
from extract.readers.document import Document
from extract.readers.text import read_text
from extract.reading import Reading
from extract.structure.outline import outline


def read(text, name="tariff.txt"):
    clauses = outline(Document.of(read_text(text), name, hashlib.sha256(text.encode()).hexdigest()))
    return Reading(name, interpret(clauses, Path(name)), None, clauses)
