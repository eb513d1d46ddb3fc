"""For the rules whose sentences may stand under any heading."""

from collections.abc import Iterator

from extract.structure.sentence import Sentence


def whole_document(some: list[Sentence]) -> Iterator[Sentence]:
    """Every sentence of the document that some are of, whatever its role."""
    sentence = some[0] if some else None
    while sentence and sentence.previous:
        sentence = sentence.previous
    while sentence:
        yield sentence
        sentence = sentence.following
