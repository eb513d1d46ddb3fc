"""The quick tokeniser must find what pdfplumber finds on its own."""

import io

import pdfplumber
import pytest

from extract.readers.pdf.fonts.plumber import Parser
from tests.extract.readers.pdf.printing import RATES, Printer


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
