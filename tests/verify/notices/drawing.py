"""Drawing a right notice of the fictional issuer, in one of many layouts, and saving it in several forms."""

import csv
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import groupby, product

from hypothesis import strategies as st

from tests.verify.notices.fictional import TABLES, total, unit_rate

BANDS = TABLES["標準", "冬期"]
MONTHS = (
    "令和6年{}月",
    "2024年{}月検針分",
    "R6.{}",
    "2024/0{}",
)
LIMITS = (
    ("0～20㎥", "20㎥超～80㎥", "80㎥超"),
    ("0m3から20m3まで", "20m3を超え80m3まで", "80m3を超える場合"),
    ("～20㎥", "21～80㎥", "81㎥以上"),
)


@dataclass(frozen=True)
class Figure:
    value: Decimal
    minus: str = "-"

    def __str__(self):
        return f"{self.value:,}".replace("-", self.minus)


@dataclass
class Block:
    caption: str
    rows: list  # of text, Figure or None
    merges: list = field(default_factory=list)  # top, left, bottom, right

    def transposed(self):
        merges = [(left, top, right, bottom) for top, left, bottom, right in self.merges]
        return Block(self.caption, [list(row) for row in zip(*self.rows, strict=True)], merges)


def exact(fraction):
    return Decimal(int(fraction * 100)).scaleb(-2)


def rate(band, month):
    return exact(unit_rate(band[3], month))


@st.composite
def notices(draw):
    """Blocks, and whether each has a sheet of its own."""
    month_form, limits = draw(st.sampled_from(MONTHS)), draw(st.sampled_from((None, *LIMITS)))
    table_form = draw(st.sampled_from(("{}", "料金表{}", "{}表")))
    minus = draw(st.sampled_from("-△▲"))
    unit = draw(st.sampled_from(("単位料金", "調整単位料金（円/㎥）", "従量単価（税込）")))
    shape = draw(st.sampled_from(("blocks", "months", "year-once", "year-above", "compared", "relative")))

    def block(caption, columns):
        """A column is its stacked headers, and a function from a table to its figure."""
        if draw(st.booleans()):
            columns = [(("基本料金",), lambda band: Decimal(band[2])), *columns]
        if draw(st.booleans()):
            columns = [(("基準単位料金",), lambda band: Decimal(band[3])), *columns]
        heads = [("料金表",), *[("月間使用量",)] * bool(limits), *(head for head, _ in columns)]
        depth = max(map(len, heads))
        rows, merges = [[None] * len(heads) for _ in range(depth)], []
        for level in range(depth):
            for path, run in groupby(enumerate(heads), lambda each, level=level: each[1][: level + 1]):
                first, *rest = (index for index, _ in run)
                if len(path) > level:
                    rows[level][first] = path[-1]
                    bottom = depth - 1 if len(heads[first]) == level + 1 else level
                    merges.append((level, first, bottom, max([first, *rest])))
        for index, band in enumerate(BANDS):
            labels = [table_form.format(band[0]), *([limits[index]] if limits else [])]
            rows.append([*labels, *(Figure(figure(band), minus) for _, figure in columns)])
        found = Block(caption, rows, [each for each in merges if each[:2] != each[2:]])
        return found.transposed() if draw(st.booleans()) else found

    def of(month):
        return lambda band: rate(band, month)

    months = draw(st.sampled_from(([1, 2, 3], [3, 2, 1], [1, 2], [3, 2])))
    now = max(months)
    change = ("増減",), lambda band: rate(band, now) - rate(band, now - 1)
    title = f"{month_form.format(now)} ガス料金のお知らせ"
    if shape == "blocks":
        blocks = [block(month_form.format(month), [((unit,), of(month))]) for month in months]
    elif shape == "months":
        blocks = [block("単位料金の推移", [((unit, month_form.format(m)), of(m)) for m in months])]
    elif shape == "year-once":
        heads = [month_form.format(months[0]), *(f"{month}月" for month in months[1:])]
        blocks = [block("お知らせ", [((head,), of(m)) for head, m in zip(heads, months, strict=True)])]
    elif shape == "year-above":
        blocks = [block("お知らせ", [(("2024年", f"{month}月分"), of(month)) for month in months])]
    elif shape == "compared":
        pair = [((month_form.format(month), unit), of(month)) for month in months if month >= now - 1]
        blocks = [block("お知らせ", [*pair, change])]
    else:
        pair = [((unit, "当月" if m == now else "前月"), of(m)) for m in months if m >= now - 1]
        blocks = [block(title, [*pair, ((unit, "前月比"), change[1])])]
    if draw(st.booleans()):
        bills = [Decimal(total(month, 32)) for month in (now, now - 1)]
        figures = [Figure(each, minus) for each in (*bills, bills[0] - bills[1])]
        heads = [None, month_form.format(now), month_form.format(now - 1), "差額"]
        blocks.append(Block("標準家庭（月32㎥）のガス料金", [heads, ["ガス料金", *figures]]))
    return blocks, draw(st.booleans())


def places(blocks):
    return [
        (b, r, c)
        for b, block in enumerate(blocks)
        for r, c in product(range(len(block.rows)), range(len(block.rows[0])))
        if isinstance(block.rows[r][c], Figure)
    ]


def with_cell(blocks, place, change):
    b, r, c = place
    rows = [list(row) for row in blocks[b].rows]
    rows[r][c] = change(rows[r][c])
    return [replace(block, rows=rows) if at == b else block for at, block in enumerate(blocks)]


def texts(block):
    return [["" if cell is None else str(cell) for cell in row] for row in block.rows]


def save_csv(blocks, path):
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows(row for block in blocks for row in ([block.caption], *texts(block), []))
    return path


def save_xlsx(blocks, path, *, apart=False):
    import xlsxwriter

    with xlsxwriter.Workbook(path, {"in_memory": True}) as book:
        sheet, top = None, 0
        for block in blocks:
            if apart or not sheet:
                sheet, top = book.add_worksheet(), 1
            sheet.write(top, 1, block.caption)
            for up, left, down, right in block.merges:
                sheet.merge_range(top + 1 + up, 1 + left, top + 1 + down, 1 + right, "")
            for r, c in product(range(len(block.rows)), range(len(block.rows[0]))):
                if isinstance(cell := block.rows[r][c], Figure):
                    form = book.add_format({"num_format": f'#,##0.00;"{cell.minus}"#,##0.00'})
                    sheet.write_number(top + 1 + r, 1 + c, float(cell.value), form)
                elif cell:
                    sheet.write_string(top + 1 + r, 1 + c, cell)
            top += len(block.rows) + 2
    return path


def save_docx(blocks, path):
    import docx

    document = docx.Document()
    for block in blocks:
        document.add_paragraph(block.caption)
        table = document.add_table(len(block.rows), len(block.rows[0]))
        for up, left, down, right in block.merges:
            table.cell(up, left).merge(table.cell(down, right))
        for r, row in enumerate(texts(block)):
            for c, text in enumerate(row):
                if text:
                    table.cell(r, c).text = text
    document.save(path)
    return path


def save_pdf(blocks, path):
    from reportlab.lib.styles import ParagraphStyle
    from reportlab.pdfbase import pdfmetrics
    from reportlab.pdfbase.cidfonts import UnicodeCIDFont
    from reportlab.platypus import Paragraph, SimpleDocTemplate, Spacer, Table

    font = "HeiseiMin-W3"
    pdfmetrics.registerFont(UnicodeCIDFont(font))
    story = []
    for block in blocks:
        spans = [("SPAN", (left, up), (right, down)) for up, left, down, right in block.merges]
        style = [("GRID", (0, 0), (-1, -1), 0.5, "black"), ("FONT", (0, 0), (-1, -1), font, 7), *spans]
        rows = [[text.replace("㎥", "m3") for text in row] for row in texts(block)]
        caption = Paragraph(block.caption.replace("㎥", "m3"), ParagraphStyle("caption", fontName=font))
        story += [caption, Spacer(0, 8), Table(rows, style=style), Spacer(0, 24)]
    SimpleDocTemplate(str(path)).build(story)
    return path
