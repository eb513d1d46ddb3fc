"""Real PDFs on other subjects, which the extractor refuses afterwards."""

import pytest

from extract.readers.pdf import read_pdf


def test_other_documents_are_read_without_ocr(corpus):
    files = sorted((corpus / "not-tariffs").glob("*.pdf"))
    assert files
    for path in files:
        assert read_pdf(path.read_bytes(), path, lambda *_: pytest.fail("OCR was started")).blocks
