"""Building small PDFs with ReportLab and looking at what is read from them."""

import io
from pathlib import Path

from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Paragraph, SimpleDocTemplate

from extract.readers.document import Line, Table
from extract.readers.pdf import read_pdf

FONT = "HeiseiKakuGo-W5"
pdfmetrics.registerFont(UnicodeCIDFont(FONT))

FILE = Path("こもれびガス.pdf")
RATES = [
    ["料金表", "使用量", "基本料金", "単位料金"],
    ["A", "18m3まで", "812.90円", "203.47円"],
    ["B", "18m3超", "1,390.40円", "171.39円"],
]
PROSE = "こもれびガスは、検針の日ごとにお客さまの使用量を確かめ、別表に掲げる料金表によって" * 12


class Printer:
    """A canvas measured from the top left corner, as boxes are."""

    def __init__(self, size=A4, font=FONT, **options):
        self.buffer = io.BytesIO()
        self.canvas = Canvas(self.buffer, size, invariant=True, **options)
        self.height = size[1]
        self.font = font

    def text(self, x, baseline, text, size=10, font=None, **options):
        self.canvas.setFont(font or self.font, size)
        self.canvas.drawString(x, self.height - baseline, text, **options)
        return self

    def lines(self, top, texts, x=70, pitch=16):
        for index, text in enumerate(texts):
            self.text(x, top + index * pitch, text)
        return self

    def rule(self, x1, y1, x2, y2):
        self.canvas.line(x1, self.height - y1, x2, self.height - y2)
        return self

    def fill(self, left, top, right, bottom, grey=0):
        self.canvas.setFillGray(grey)
        self.canvas.rect(left, self.height - bottom, right - left, bottom - top, stroke=0, fill=1)
        self.canvas.setFillGray(0)
        return self

    def picture(self, image, left, top, right, bottom):
        self.canvas.drawImage(
            ImageReader(image), left, self.height - bottom, right - left, bottom - top, mask="auto"
        )
        return self

    def table(self, top, rows, rule=None, sides=True, closed=True):
        """Cells of 100 by 20 points from x = 70. `rule` draws one rule."""
        rule = rule or self.rule
        right, bottom = 70 + 100 * len(rows[0]), top + 20 * len(rows)
        for index, row in enumerate(rows):
            for column, text in enumerate(row):
                self.text(75 + 100 * column, top + 20 * index + 14, text)
        for y in range(top, bottom + closed, 20):
            rule(70, y, right, y)
        for x in range(70, right + 1, 100)[slice(None) if sides else slice(1, -1)]:
            rule(x, top, x, bottom)
        return self

    def page(self):
        self.canvas.showPage()
        return self

    def pdf(self):
        return self.canvas.getpdfdata()

    def read(self):
        blocks, unread = read(self.pdf())
        assert unread == []
        return blocks


def read(data, progress=None):
    """A PDF's blocks, and the pages that could not be read."""
    content = read_pdf(data, FILE, progress)
    return content.blocks, list(content.unread_pages)


def typeset(*flowables):
    """Flowables, and strings as paragraphs, broken into lines and pages by ReportLab."""
    buffer = io.BytesIO()
    style = ParagraphStyle("body", fontName=FONT, fontSize=10, leading=16, wordWrap="CJK")
    SimpleDocTemplate(buffer).build([Paragraph(x, style) if isinstance(x, str) else x for x in flowables])
    return read_pdf(buffer.getvalue(), FILE).blocks


def all_lines(blocks):
    return [
        line
        for block in blocks
        for line in ([block] if isinstance(block, Line) else [x for cell in block.cells for x in cell.lines])
    ]


def texts(blocks):
    return [block.text if isinstance(block, Line) else grid(block) for block in blocks]


def grid(table: Table):
    """Rows of texts, with a merged cell's text in every place that it covers."""
    places = {}
    for cell in table.cells:
        for row in range(cell.row, cell.row + cell.row_span):
            for column in range(cell.column, cell.column + cell.column_span):
                assert (row, column) not in places
                places[row, column] = "".join(line.text for line in cell.lines)
    rows, columns = max(places)
    return [[places[row, column] for column in range(columns + 1)] for row in range(rows + 1)]


def paragraphs(blocks):
    result = []
    for line in blocks:
        result.append(result.pop() + line.text if line.wrapped else line.text)
    return result
