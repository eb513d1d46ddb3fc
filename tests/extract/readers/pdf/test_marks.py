"""Stamps, seals, notes and pictures on a page. The unit rate of B, 171.39円, is at (375..412, 245..255)."""

import pytest
from PIL import Image
from pypdfium2 import raw

from tests.extract.readers.pdf.marking import annotated, content_of, lettering, reasons, seal
from tests.extract.readers.pdf.printing import RATES, Printer, all_lines, texts

OVER = (373, 243, 420, 257)
BESIDE = (422, 242, 438, 258)
FAR = (400, 600, 460, 620)


@pytest.fixture
def table():
    return Printer().table(200, RATES)


def outcome(content):
    """The kinds of its marks, and the figures that cannot be relied on. The table always keeps its shape."""
    assert texts(content.blocks) == [RATES]
    return [each.kind for each in content.marks], [x.text for x in all_lines(content.blocks) if x.doubtful]


def in_red(printer, x, y, text, size, angle=0):
    printer.canvas.saveState()
    printer.canvas.setFillColorRGB(0.9, 0, 0)
    printer.canvas.translate(x, printer.height - y)
    printer.canvas.rotate(angle)
    printer.text(0, printer.height, text, size)
    printer.canvas.restoreState()
    return printer


def test_a_dated_seal_with_its_ring_and_lines_is_left_out(table):
    table.canvas.setStrokeColorRGB(0.9, 0, 0)
    table.canvas.circle(393, table.height - 250, 26)
    in_red(
        in_red(table.rule(369, 241, 417, 241).rule(369, 251, 417, 251), 383, 238, "受付", 10),
        372,
        250,
        "R6.4.12",
        9,
    )
    content = content_of(table)
    assert (outcome(content), {reason for reason, _ in reasons(content)}) == (([], []), {"watermark"})


def test_a_square_seal_makes_no_cells(table):
    table.canvas.setStrokeColorRGB(0.9, 0, 0)
    table.canvas.rect(378, table.height - 268, 36, 36)
    assert outcome(content_of(in_red(table, 383, 260, "控", 26))) == ([], [])


@pytest.mark.parametrize("angle", [0, 35])
def test_a_small_tiled_watermark_is_left_out(table, angle):
    table.canvas.setFillGray(0.75)
    for x, y in ((x, y) for x in range(40, 600, 110) for y in range(30, 842, 44)):
        table.canvas.saveState()
        table.canvas.translate(x, y)
        table.canvas.rotate(angle)
        table.text(0, table.height, "複写 2025.06.30", 9)
        table.canvas.restoreState()
    content = content_of(table)
    assert (outcome(content), {reason for reason, _ in reasons(content)}) == (([], []), {"watermark"})


@pytest.mark.parametrize(("text", "angle"), [("168.20円", 0), ("訂正", 20)])
def test_a_correction_printed_over_a_price_makes_it_unread(table, text, angle):
    assert outcome(content_of(in_red(table, 377, 256, text, 12, angle))) == (["stamp"], ["171.39円"])


def test_red_text_in_its_line_is_text():
    assert texts(in_red(Printer().text(70, 200, "基本料金は"), 120, 200, "812.90円", 10).read()) == [
        "基本料金は812.90円"
    ]


@pytest.mark.parametrize(
    ("picture", "box", "expected"),
    [
        (lettering("168.20"), OVER, (["stamp"], ["171.39円"])),
        (lettering("168.20", "blue", (0, 0, 0, 0)), OVER, (["stamp"], ["171.39円"])),
        (lettering("168.20"), (420, 243, 466, 257), (["stamp"], [])),
        (seal(), (372, 228, 416, 272), ([], [])),
        (lettering("DRAFT", (0, 0, 0, 50), (0, 0, 0, 0)), (100, 180, 460, 290), ([], [])),
        (Image.new("L", (9, 9), 0), FAR, ([], [])),
    ],
    ids=["pasted over", "written over", "beside", "seal", "watermark", "decoration"],
)
def test_a_picture(table, picture, box, expected):
    assert outcome(content_of(table.picture(picture, *box))) == expected


@pytest.mark.parametrize(
    ("kind", "box", "options", "expected"),
    [
        (raw.FPDF_ANNOT_FREETEXT, OVER, {"text": "168.20"}, (["typed"], ["171.39円"])),
        (raw.FPDF_ANNOT_FREETEXT, FAR, {"text": "1月は半額"}, (["typed"], [])),
        (raw.FPDF_ANNOT_TEXT, BESIDE, {"text": "正: 168.20円"}, (["note"], ["171.39円"])),
        (raw.FPDF_ANNOT_TEXT, BESIDE, {"text": "照合済み"}, (["note"], [])),
        (raw.FPDF_ANNOT_TEXT, BESIDE, {"text": "正: 168.20円", "hidden": True}, ([], [])),
        (raw.FPDF_ANNOT_STAMP, OVER, {"picture": lettering("168.20")}, (["stamp"], ["171.39円"])),
        (raw.FPDF_ANNOT_STAMP, (372, 228, 416, 272), {"picture": seal()}, ([], [])),
        (raw.FPDF_ANNOT_SQUARE, OVER, {"fill": (255, 255, 255)}, (["drawing"], ["171.39円"])),
        (raw.FPDF_ANNOT_SQUARE, (371, 241, 424, 259), {}, ([], [])),
        (raw.FPDF_ANNOT_HIGHLIGHT, OVER, {"fill": (255, 255, 0)}, ([], [])),
        (raw.FPDF_ANNOT_INK, FAR, {"ink": [(405, 605), (420, 615), (430, 603)]}, (["note"], [])),
    ],
)
def test_an_annotation(table, kind, box, options, expected):
    assert outcome(annotated(table, kind, box, **options)) == expected


@pytest.mark.parametrize(
    ("kind", "options"),
    [(raw.FPDF_ANNOT_STRIKEOUT, {}), (raw.FPDF_ANNOT_INK, {"ink": [(100, 197), (102, 196), (105.5, 196.5)]})],
)
def test_an_annotation_strikes_out_one_digit(kind, options):
    content = annotated(Printer().text(70, 200, "割増は74%"), kind, (100, 190, 105.5, 202), **options)
    assert (texts(content.blocks), reasons(content), content.marks) == (["割増は4%"], [("struck", "7")], [])


def test_a_mark_has_its_place_as_a_viewer_shows_it(table):
    [mark] = annotated(table, raw.FPDF_ANNOT_TEXT, BESIDE, "照合済み").marks
    assert (mark.page, mark.box, mark.text) == (1, pytest.approx(BESIDE), "照合済み")
