"""Reading a document that a test holds inline."""

import hashlib
from pathlib import Path

from extract.document import Document
from extract.interpret import interpret
from extract.outline import outline
from extract.readers.text import read_text
from extract.reading import Reading


def read(text, name="tariff.txt"):
    clauses = outline(Document(name, hashlib.sha256(text.encode()).hexdigest(), read_text(text)))
    return Reading(name, interpret(clauses, Path(name)), None, clauses)
