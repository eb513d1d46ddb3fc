"""Blocks as Markdown, as a Word file and as a PDF."""

import io
from xml.sax.saxutils import escape

import docx
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfbase.pdfmetrics import registerFont, stringWidth
from reportlab.platypus import Paragraph, SimpleDocTemplate, Spacer, Table

FONT = "HeiseiMin-W3"


def markdown(blocks):
    def table(rows):
        return "\n".join("| " + " | ".join(cell or "" for cell in row) + " |" for row in rows)

    return "\n\n".join(block if isinstance(block, str) else table(block) for block in blocks)


def merges(rows):
    """(column, first row, last row) of each cell that others merge into."""
    for column in range(len(rows[0])):
        starts = [r for r, row in enumerate(rows) if row[column] is not None]
        for first, after in zip(starts, [*starts[1:], len(rows)], strict=True):
            if after > first + 1:
                yield column, first, after - 1


def word(blocks):
    document = docx.Document()
    for block in blocks:
        if isinstance(block, str):
            document.add_paragraph(block)
            continue
        table = document.add_table(len(block), len(block[0]))
        for row, texts in zip(table.rows, block, strict=True):
            for cell, text in zip(row.cells, texts, strict=True):
                cell.text = text or ""
        for column, first, last in merges(block):
            table.cell(first, column).merge(table.cell(last, column))
    document.save(file := io.BytesIO())
    return file.getvalue()


def pdf(blocks, ruled):
    registerFont(UnicodeCIDFont(FONT))
    style = ParagraphStyle("body", fontName=FONT, fontSize=9, leading=14, wordWrap="CJK", spaceAfter=6)
    story, widest = [], 450
    for block in blocks:
        if isinstance(block, str):
            story.append(Paragraph(escape(printable(block)), style))
            continue
        rows = [[printable(cell or "") for cell in row] for row in block]
        widths = [
            max(stringWidth(text, FONT, 9) for text in column) + 24 for column in zip(*rows, strict=True)
        ]
        widest = max(widest, sum(widths))
        commands = [
            ("FONT", (0, 0), (-1, -1), FONT, 9),
            ("VALIGN", (0, 0), (-1, -1), "MIDDLE" if ruled else "TOP"),
        ]
        commands += [("GRID", (0, 0), (-1, -1), 0.5, "black")] * ruled
        commands += [("SPAN", (column, first), (column, last)) for column, first, last in merges(block)]
        story += [Table(rows, widths, style=commands, hAlign="LEFT"), Spacer(0, 12)]
    SimpleDocTemplate(file := io.BytesIO(), pagesize=(widest + 160, 842), invariant=True).build(story)
    return file.getvalue()


def printable(text):
    """The built-in font has no superscript three."""
    return text.replace("m³", "m3")
