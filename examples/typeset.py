"""Typeset sources/*.md as documents/*.pdf. Needs ReportLab and the IPAexGothic font.

Usage: python examples/typeset.py [FONT.ttf]
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path
from xml.sax.saxutils import escape

from reportlab.lib import colors
from reportlab.lib.enums import TA_CENTER
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable, HRFlowable, Paragraph, SimpleDocTemplate, Table

HERE = Path(__file__).parent
DEBIAN_FONT = "/usr/share/fonts/opentype/ipaexfont-gothic/ipaexg.ttf"
FONT = "body"
MARGIN = 24 * mm
INK, SHADE = colors.HexColor("#1f3a5f"), colors.HexColor("#e9eef5")

BODY = ParagraphStyle("body", fontName=FONT, fontSize=10, leading=17, spaceAfter=3, wordWrap="CJK")
TITLE = ParagraphStyle(
    "title", BODY, fontSize=21, leading=30, spaceAfter=14, alignment=TA_CENTER, textColor=INK
)
COVER = ParagraphStyle("cover", BODY, fontSize=11.5, leading=20, alignment=TA_CENTER)
HEADING = ParagraphStyle("heading", BODY, fontSize=11.5, spaceBefore=13, textColor=INK, keepWithNext=True)
ITEM = ParagraphStyle("item", BODY, leftIndent=26, firstLineIndent=-16)
CAPTION = ParagraphStyle("caption", ITEM, keepWithNext=True)
FORMULA = ParagraphStyle("formula", BODY, leftIndent=26)

ITEM_NUMBER = re.compile(r"[(（]\d+[)）]")  # (1) or （１）
AMOUNT = re.compile(r"[\d,.]+(円.*)?")  # 1,210.00 or 836.00円（税抜 760.00円）


def table(markdown: str) -> Table:
    """An empty cell is merged with the one above it."""
    header, _, *body = ([cell.strip() for cell in line[1:-1].split("|")] for line in markdown.splitlines())
    rows = [header, *body]
    style: list[tuple[object, ...]] = [
        ("FONT", (0, 0), (-1, -1), FONT, 9.5),
        ("GRID", (0, 0), (-1, -1), 0.5, INK),
        ("BACKGROUND", (0, 0), (-1, 0), SHADE),
        ("ALIGN", (0, 0), (-1, -1), "CENTER"),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
    ]
    for y, row in enumerate(rows):
        for x, cell in enumerate(row):
            if not cell:
                style.append(("SPAN", (x, y - 1), (x, y)))
            elif AMOUNT.fullmatch(cell):
                style.append(("ALIGN", (x, y), (x, y), "RIGHT"))
    needed = [
        max(pdfmetrics.stringWidth(cell, FONT, 9.5) for cell in each) for each in zip(*rows, strict=True)
    ]
    spare = (A4[0] - 2 * MARGIN - 12 - sum(needed)) / len(needed)
    widths = [width + spare for width in needed]
    return Table(rows, widths, 20, style, repeatRows=1, spaceBefore=3, spaceAfter=8)


def flowables(markdown: str) -> Iterator[Flowable]:
    cover, _, clauses = markdown.partition("## ")
    title, *lines = cover.strip().split("\n\n")
    yield Paragraph(escape(title.removeprefix("# ")), TITLE)
    yield from (Paragraph(escape(line), COVER) for line in lines)
    yield HRFlowable(width="100%", color=INK, spaceBefore=10, spaceAfter=4)
    for block in f"## {clauses}".strip().split("\n\n"):
        if block.startswith("|"):
            yield table(block)
        elif block.startswith("## "):
            yield Paragraph(escape(block.removeprefix("## ")), HEADING)
        elif ITEM_NUMBER.match(block):
            yield Paragraph(escape(block), ITEM if "。" in block else CAPTION)
        else:
            yield Paragraph(escape(block), FORMULA if "＝" in block else BODY)


def footer(canvas: Canvas, document: SimpleDocTemplate) -> None:
    canvas.setFont(FONT, 9)
    canvas.drawCentredString(A4[0] / 2, 13 * mm, f"- {document.page} -")


def typeset(text: str, pdf: Path, font: str = DEBIAN_FONT) -> None:
    if FONT not in pdfmetrics.getRegisteredFontNames():
        pdfmetrics.registerFont(TTFont(FONT, font))
    SimpleDocTemplate(
        str(pdf),
        pagesize=A4,
        leftMargin=MARGIN,
        rightMargin=MARGIN,
        title=text.partition("\n")[0].removeprefix("# "),
        author="yakkan",
        subject="An example about a fictional issuer",
        initialFontName=FONT,
        invariant=True,  # the same bytes on every run
    ).build(list(flowables(text)), onFirstPage=footer, onLaterPages=footer)


def main() -> None:
    for source in sorted((HERE / "sources").glob("*.md")):
        typeset(source.read_text("utf-8"), HERE / "documents" / f"{source.stem}.pdf", *sys.argv[1:2])


if __name__ == "__main__":
    main()
