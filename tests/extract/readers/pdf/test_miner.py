"""The quick tokeniser must find what pdfplumber finds on its own."""

import io

import pytest

from extract.readers.pdf.fonts.miner import Parser
from tests.extract.readers.pdf.printing import RATES, Printer

pdfplumber = pytest.importorskip("pdfplumber")  # `make lowest` cannot install it


@pytest.mark.parametrize(
    "content",
    [
        r"(812.90) Tj",
        r"[(8) -120 <3132> 40.5 (\056\(9\)\\)] TJ",
        r"14 TL 2 Tc 80 Tz (1) Tj T* (2) Tj (3) ' % (4) Tj",
        r"/Span <</ActualText (9) /Size [1 2]>> BDC 5 -.5 Td (7)Tj EMC",
        r"(1(2)3) Tj",
    ],
)
def test_the_same_characters_in_the_same_places(content):
    printer = Printer().table(200, RATES)
    printer.canvas.addLiteral(f"q 2 0 0 2 9 9 cm BT /F1 10 Tf 40 100 Td {content}\nET Q")
    data = printer.pdf()
    with pdfplumber.open(io.BytesIO(data)) as pdf:
        expected = [(char["text"], *char["matrix"][4:]) for char in pdf.pages[0].chars]
    assert Parser(data).characters(1) == expected


def assembled(font, mappings=b""):
    """A page that shows the codes of "ABC" in a font with these entries. It has no table of offsets."""
    content = b"BT /F 10 Tf 20 30 Td (ABC) Tj ET"
    objects = [
        b"<</Type/Catalog/Pages 2 0 R/MarkInfo<</Marked true>>>>",
        b"<</Type/Pages/Kids[3 0 R]/Count 1>>",
        b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 99 99]/Contents 4 0 R/Resources<</Font<</F 5 0 R>>>>>>",
        b"<</Length %d>>stream\n%s\nendstream" % (len(content), content),
        b"<</Type/Font/Subtype/Type3/FontBBox[0 -9 9 9]/FontMatrix[.001 0 0 .001 0 0]"
        b"/FirstChar 65/Widths[500 250.0 500]%s>>" % font,
        b"<</Length %d>>stream\n%s\nendstream" % (len(mappings), mappings),
    ]
    body = b"".join(b"%d 0 obj\n%s\nendobj\n" % each for each in enumerate(objects, 1))
    return b"%PDF-1.4\n" + body + b"trailer\n<</Root 1 0 R>>\n%%EOF"


RANGE = b" 1 begincodespacerange <00> <FF> endcodespacerange "
SEVEN = b" 1 beginbfchar <42> <0037> endbfchar "


@pytest.mark.parametrize(
    ("font", "mappings", "text"),
    [
        (b"/Encoding<</Differences[64/g0/one/g0/nine]>>", b"", "1B9"),
        (b"/Encoding<</Differences[65/#6fne 67/nine]>>", b"", "1B9"),
        (b"/Name(a(b)endobj)/Encoding<</Differences[66/two]>>", b"", "A2C"),
        (b"/Name null % a comment\n/Encoding<</Differences[66/two]>>", b"", "A2C"),
        (b"/ToUnicode 6 0 R", b"begincmap" + RANGE + SEVEN + b"endcmap", "A7C"),
        (b"/ToUnicode 6 0 R", b"begincmap" + SEVEN + RANGE + b"endcmap", "A7C"),
        (b"/ToUnicode 6 0 R", SEVEN, "A7C"),
    ],
)
def test_a_font_names_its_characters_however_it_is_written(font, mappings, text):
    assert Parser(assembled(font, mappings)).characters(1) == [
        *zip(text, (20, 25, 27.5), [30] * 3, strict=True)
    ]
