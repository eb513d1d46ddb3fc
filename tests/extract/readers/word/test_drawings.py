"""Shapes over the text, pictures and embedded objects."""

import io
import random
import struct
import zipfile

import openpyxl
import pytest
from PIL import Image, ImageDraw, ImageFont

from tests.extract.cases import bill, rates, unread
from tests.extract.readers.word.writing import (
    RATES,
    ROWS,
    SCHEDULE,
    content,
    drawing,
    left_out,
    marks,
    p,
    shape,
    table,
    tariff,
    texts,
    with_last_price,
)

PICTURE = '<pic:pic><pic:blipFill><a:blip r:embed="image"/></pic:blipFill></pic:pic>'
CORRECTION = shape(fill="FFFFFF", blocks=p("205.10"))
CLAUSE = p("第1条 料金は、別表によります。")


def vml(element):
    return f"<w:r><w:pict>{element}</w:pict></w:r>"


@pytest.mark.parametrize(
    ("blocks", "kind"),
    [
        (with_last_price(p("199.87", drawing(CORRECTION, 60, 18, top=0))), "typed"),
        (with_last_price(p("199.87", drawing(CORRECTION, 60, 18, top=0, wrap="wrapSquare"))), "typed"),
        (p(drawing(CORRECTION, 60, 18, top=54)) + table(ROWS), "typed"),
        (table(ROWS) + p(drawing(CORRECTION, 60, 18, top=-20)), "typed"),
        (table(ROWS) + p(drawing(CORRECTION, 60, 18, top=300, against="page")), "typed"),
        (p(drawing(shape(fill="FFFFFF", blocks=table(ROWS)), 400, 60, top=18)) + table(ROWS), "typed"),
        (p(drawing(shape(fill="FFFFFF"), 400, 18, top=54)) + table(ROWS), "drawing"),
        (with_last_price(p("199.87", drawing(shape("line"), 40, 0, top=8))), "drawing"),
        (with_last_price(p("199.87", drawing(shape(fill="FFFFFF"), 40, 14, top=1))), "drawing"),
        (
            with_last_price(
                p("199.87", vml('<v:line style="position:absolute" from="0,8pt" to="40pt,8pt"/>'))
            ),
            "drawing",
        ),
    ],
)
def test_a_figure_under_a_shape_is_doubtful(blocks, kind):
    found = tariff(SCHEDULE, blocks)
    assert (rates(found), marks(found)) == (RATES, [kind])
    assert {reason for reason, _ in unread(found)} == {"doubtful"}


def test_a_tax_basis_in_a_box_is_read_unless_it_covers_another():
    box = drawing(shape(blocks=p("(単位:円、税込)")), 90, 18, top=0)
    found = tariff(p("別表 料金表", box), table(ROWS))
    assert (rates(found), unread(found), marks(found)) == (RATES, [], [])
    assert marks(tariff(p("別表 料金表(税抜)", box), table(ROWS))) == ["typed"]


def test_a_cross_over_a_clause_is_to_review():
    cross = drawing(shape("mathMultiply", "FF0000"), 300, 90, top=0)
    found = tariff(p("第1条 料金の1円未満の端数は、切り上げます。", cross), SCHEDULE, table(ROWS))
    assert marks(found) == ["drawing"]


@pytest.mark.parametrize(
    "blocks",
    [
        p(drawing(shape("line"), 400, 0, top=9)) + table(ROWS),
        p(drawing(shape(), 420, 80, top=0)) + table(ROWS),
        p(drawing(shape(fill="EEEEEE"), 420, 80, top=0, behind=1)) + table(ROWS),
        table([[p(drawing(shape("line"), 40, 18, top=0)), *ROWS[0][1:]], *ROWS[1:]]),
        p(drawing(shape(blocks=table(ROWS)), 400, 80, top=0)) + p() * 4,
        p(drawing(shape(blocks=table(ROWS)), 400, 80, top=0, wrap="wrapTopAndBottom")) + p("以上"),
        p(vml(f"<v:shape><v:textbox><w:txbxContent>{table(ROWS)}</w:txbxContent></v:textbox></v:shape>")),
    ],
    ids=["rule", "frame", "tint", "corner", "box in a gap", "box that text avoids", "old box"],
)
def test_shapes_that_cover_nothing_raise_no_alarm(blocks):
    found = tariff(SCHEDULE, blocks)
    assert (rates(found), unread(found), marks(found)) == (RATES, [], [])


def saved(image):
    image.save(file := io.BytesIO(), "PNG")
    return file.getvalue()


def writing(*lines, colour="black", size=(900, 60)):
    image = Image.new("RGBA", size)
    ImageDraw.Draw(image).text((10, 8), "\n".join(lines), colour, ImageFont.load_default(40))
    return saved(image)


@pytest.fixture
def without_ocr(monkeypatch):
    monkeypatch.setattr("extract.readers.pdf.reader.load_ocr", lambda: None)


@pytest.mark.parametrize(
    "blocks",
    [
        p(drawing(PICTURE, 300, 20)),
        p(drawing(PICTURE, 300, 20, top=0, wrap="wrapSquare")),
        p(vml('<v:shape style="width:300pt;height:20pt"><v:imagedata r:id="image"/></v:shape>')),
        table([["割引", p(drawing(PICTURE, 150, 10))]]),
    ],
)
def test_writing_that_is_not_read_is_named_and_reaches_the_bill(without_ocr, blocks):
    found = tariff(SCHEDULE, table(ROWS), blocks, image=writing("1,507.00 and 205.10 from October"))
    assert marks(found) == ["picture"]
    assert len(bill(found).unreviewed) == 1


def test_a_picture_is_known_by_its_bytes(without_ocr):
    def name(image):
        return content(CLAUSE, p(drawing(PICTURE, 300, 20)), image=image).marks[0].text

    first = writing("205.10 from October")
    assert name(first) == name(first) != name(writing("206.10 from October")) != name(b"not an image")


def test_a_picture_is_read_in_its_place():
    pytest.importorskip("rapidocr")
    cell = p(drawing(PICTURE, 45, 15))
    found = tariff(SCHEDULE, with_last_price(cell), image=writing("199.87", size=(180, 60)))
    assert (rates(found), marks(found)) == (RATES, [])
    at = found.provenance.fields["plans.0.seasons.0.bands.1.unit.incl"]
    assert (at.ocr, at.page, at.line) == (True, None, 7)


def test_logos_seals_and_photographs_are_decoration(without_ocr):
    photograph = Image.frombytes("RGB", (12, 9), random.Random(1).randbytes(324)).resize((600, 400))
    for before, size, image in [
        ("", (180, 12), writing("TAMESHINO GAS")),
        (CLAUSE, (180, 40), writing("TAMESHINO GAS", colour="blue")),
        (CLAUSE, (60, 60), writing("SEAL", "SEAL", colour="red", size=(120, 120))),
        (CLAUSE, (400, 260), saved(photograph)),
    ]:
        found = content(before, p(drawing(PICTURE, *size)), image=image)
        assert (found.marks, len(found.left_out)) == ([], 1)


def test_a_blank_picture_over_a_figure_is_a_patch():
    cell = p("199.87", drawing(PICTURE, 40, 14, top=1))
    found = tariff(SCHEDULE, with_last_price(cell), image=saved(Image.new("RGB", (8, 4), "white")))
    assert (marks(found), unread(found)[0][0]) == (["drawing"], "doubtful")


def test_a_table_in_dark_colours_is_no_photograph(without_ocr):
    image = Image.new("RGB", (900, 300), "white")
    pen = ImageDraw.Draw(image)
    for row, (fill, ink) in enumerate([("navy", "white"), ("grey", "white"), ("white", "black")]):
        pen.rectangle((0, 100 * row, 900, 100 * row + 100), fill)
        pen.text((20, 100 * row + 30), "B    1,507.00    205.10", ink, font_size=40)
    found = content(CLAUSE, p(drawing(PICTURE, 420, 140)), image=saved(image))
    assert [each.kind for each in found.marks] == ["picture"]


def test_a_small_table_under_a_title_is_no_logo(without_ocr):
    image = writing(*["B    1,507.00    205.10"] * 4, size=(500, 200))
    found = content(p("ガス料金表"), p(drawing(PICTURE, 250, 100)), image=image)
    assert [each.kind for each in found.marks] == ["picture"]


def metafile(*strings):
    records = b""
    for x, y, text in strings:
        letters = text.encode("utf-16-le").ljust(-(-len(text) // 2) * 4, b"\0")
        head = struct.pack("<II28xiiIII20x", 84, 76 + len(letters), x, y, len(text), 76, 0)
        records += head + letters
    return struct.pack("<II32x4s44x", 1, 88, b" EMF") + records


def test_a_metafile_is_named_with_its_text():
    [mark] = content(CLAUSE, p(drawing(PICTURE, 300, 40)), image=metafile((0, 0, "割引 55円"))).marks
    assert (mark.kind, mark.text[:9]) == ("picture", "図: 割引 55円")


def embedded(aspect="Content"):
    link = f'<o:OLEObject ProgID="Excel.Sheet.12" DrawAspect="{aspect}" r:id="package"/>'
    return p(f'<w:r><w:object><v:shape style="width:400pt;height:60pt"/>{link}</w:object></w:r>')


def workbook(area=None):
    book = openpyxl.Workbook()
    book.active.append(["昨年の基本料金", "880円"])
    sheet = book.create_sheet()
    for row in [*ROWS, *([["C", "90㎥超", "2,000", "150.00"]] if area else [])]:
        sheet.append(row)
    book.active = 1
    book.save(file := io.BytesIO())
    with zipfile.ZipFile(file) as source, zipfile.ZipFile(result := io.BytesIO(), "w") as archive:
        for name in source.namelist():
            view = f'</sheets><oleSize ref="{area}"/>' if area else "</sheets>"
            archive.writestr(name, source.read(name).replace(b"</sheets>", view.encode()))
    return result.getvalue()


@pytest.mark.parametrize("area", [None, "A1:D3"])
def test_an_embedded_workbook_is_the_table_that_it_shows(area):
    found = tariff(SCHEDULE, embedded(), package=workbook(area))
    assert (rates(found), unread(found), marks(found)) == (RATES, [], [])
    assert [each.reason for each in found.provenance.left_out] == ["clipped"]


@pytest.mark.parametrize(
    ("blocks", "data"),
    [
        (embedded("Icon"), workbook()),
        (embedded(), b"\xd0\xcf\x11\xe0 an equation"),
        (p(drawing('<c:chart r:id="package"/>', 300, 200)), b"<chart/>"),
    ],
    ids=["icon", "other", "chart"],
)
def test_other_objects_are_named(blocks, data):
    found = tariff(SCHEDULE, table(ROWS), blocks, package=data)
    assert (rates(found), marks(found)) == (RATES, ["object"])


@pytest.mark.parametrize(("words", "kinds"), [("お申し込み", []), ("3%割引", ["object"])])
def test_smartart_is_named_if_it_speaks_of_charges(words, kinds):
    found = content(p(drawing('<dgm:relIds r:dm="data"/>', 300, 200)), data=f"<a:t>{words}</a:t>")
    assert (texts(found), [each.kind for each in found.marks]) == ([], kinds)
    assert left_out(found) == [("remark", words)] * (not kinds)
