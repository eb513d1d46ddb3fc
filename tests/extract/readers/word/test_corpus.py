"""The reference material's Word files with automatic numbers."""

import re

import pytest

from extract.readers import read_document
from extract.readers.document import Line


@pytest.mark.parametrize("name", ["based-on", "control", "deleted-article", "lvlrestart", "shared-list"])
def test_articles_are_numbered_through(reference, name):
    blocks = read_document(reference / f"faults/outline/word-{name}.docx").blocks
    found = (re.match(r"第(\d+)条 ", block.text) for block in blocks if isinstance(block, Line))
    assert [int(each[1]) for each in found if each] == list(range(1, 10))
