"""Pages whose text layer is missing or wrong."""

import re
from pathlib import Path

import pypdfium2 as pdfium
import pytest
from PIL import Image, ImageDraw, ImageFilter
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from extract.readers.pdf import reader
from extract.readers.pdf.fonts.miner import Parser
from tests.extract.readers.pdf.marking import content_of
from tests.extract.readers.pdf.printing import PROSE, RATES, Printer, all_lines, read, texts

SIZE = (540, 260)
IPAEX = Path("/usr/share/fonts/opentype/ipaexfont-gothic/ipaexg.ttf")


@pytest.fixture
def without_ocr(monkeypatch):
    monkeypatch.setattr(reader, "load_ocr", lambda: None)


@pytest.fixture(scope="module")
def font():
    if not IPAEX.exists():
        pytest.skip("needs the IPAex Gothic font")
    pdfmetrics.registerFont(TTFont("IPAex", IPAEX))
    return "IPAex"


@pytest.fixture(scope="module")
def photo(font):
    printer = (
        Printer(SIZE, font).text(70, 80, "こもれびガスの基準単位料金は税抜で定めます。").table(100, RATES)
    )
    return pdfium.PdfDocument(printer.pdf())[0].render(200 / 72, grayscale=True).to_pil()


def unread(printer):
    return read(printer.pdf())[1]


def remapped(font, digits):
    """A page that shows a price, in a font whose map gives `digits` for 0 to 9."""
    data = Printer(font=font, pageCompression=0).text(70, 200, "ガスの基本料金は1,390.47円です。").pdf()
    return re.sub(
        rb"<3(\d)> <003\d>", lambda pair: b"<3%s> <%04X>" % (pair[1], ord(digits[int(pair[1])])), data
    )


@pytest.mark.usefixtures("without_ocr")
class TestWithoutOcr:
    def test_a_scanned_page_in_a_mixed_file_is_unread(self, photo):
        assert unread(Printer(SIZE).text(70, 100, "ガス").page().picture(photo, 0, 0, *SIZE)) == [2]

    def test_a_table_pasted_as_a_picture_is_unread(self, photo):
        assert unread(Printer().text(70, 100, "ガス").picture(photo, 30, 200, 570, 460)) == [1]

    def test_blank_pages_and_logos_are_not(self):
        logo = Image.new("L", (600, 160), 255)
        ImageDraw.Draw(logo).text((10, 30), "KOMOREBI", font_size=90)
        paper = Image.new("L", (600, 840), 243)
        assert (
            unread(Printer().page().picture(logo, 200, 600, 400, 650).page().picture(paper, 0, 0, 595, 842))
            == []
        )

    @pytest.mark.parametrize("digits", ["".join(map(chr, range(0xE000, 0xE00A))), "˜™š›œžŸ¡¢£", "1234567890"])
    def test_right_kanji_with_wrong_digits_are_unread(self, font, digits):
        blocks, pages = read(remapped(font, digits))
        assert pages == [1]
        assert all(line.doubtful for line in blocks)

    @pytest.mark.parametrize(
        "digits", ["0123456987", "0128456739", "9123456780", "0123756489", "0123 56789", "0123\x0056789"]
    )
    def test_two_digits_swapped_or_one_dropped_are_unread(self, font, digits):
        assert read(remapped(font, digits))[1] == [1]

    def test_a_sign_that_is_called_a_digit_is_unread(self, font):
        data = Printer(font=font, pageCompression=0).text(70, 200, "ガスの単価±0.081円、6月分").pdf()
        assert (read(data)[1], read(data.replace(b"<00B1>", b"<0036>"))[1]) == ([], [1])

    def test_a_map_that_only_the_second_parser_reads_is_used(self, font):
        """PDFium drops a block of ranges if one of them runs over a multiple of 256."""
        data = Printer(font=font, pageCompression=0).text(70, 200, "ガスの使用量は検針で確かめます。").pdf()
        ranges = re.sub(rb"(<\w\w>) (<\w{4}>)", rb"\1 \1 \2", data).replace(b"bfchar", b"bfrange")
        spoilt = re.sub(rb"<7F> <7F> <007F>", rb"<00FF><0100><007F>", ranges)
        assert "使用量" not in pdfium.PdfDocument(spoilt)[0].get_textpage().get_text_range()
        assert texts(read(spoilt)[0]) == ["ガスの使用量は検針で確かめます。"]

    def test_right_digits_are_read(self, font):
        blocks, pages = read(remapped(font, "0123456789"))
        assert (texts(blocks), pages, blocks[0].doubtful) == (["ガスの基本料金は1,390.47円です。"], [], False)

    def test_a_font_with_no_map_is_unread(self, font):
        data = Printer(font=font).text(70, 200, PROSE[:40]).pdf()
        assert read(data.replace(b"/ToUnicode", b"/NoUnicode")) == ([], [1])

    @pytest.mark.parametrize(
        "layered",
        [
            lambda printer, photo: printer.picture(photo, 0, 0, *SIZE).text(70, 80, "812.90円", mode=3),
            lambda printer, photo: printer.text(70, 80, "812.90円").picture(photo, 0, 0, *SIZE),
        ],
        ids=["invisible over it", "under it"],
    )
    def test_text_that_comes_with_a_scan_counts_as_ocr_and_is_reported(self, photo, layered):
        content = content_of(layered(Printer(SIZE), photo))
        assert [(line.text, line.ocr) for line in content.blocks] == [("812.90円", True)]
        assert [(each.kind, each.page) for each in content.marks] == [("scan", 1)]


def test_a_figure_that_the_second_parser_reads_otherwise_is_doubtful(monkeypatch):
    true = Parser.characters
    monkeypatch.setattr(
        Parser, "characters", lambda *page: [(c.replace("7", "1"), x, y) for c, x, y in true(*page)]
    )
    doubtful = [line.text for line in all_lines(Printer().table(200, RATES).read()) if line.doubtful]
    assert doubtful == ["203.47円", "171.39円"]


def test_a_replacement_text_that_is_not_the_printed_figure_is_doubtful():
    printer = Printer()
    printer.canvas.addLiteral(f"/Span<</ActualText<FEFF{'198.25円'.encode('utf-16-be').hex()}>>>BDC")
    printer.text(70, 200, "203.47円").canvas.addLiteral("EMC")
    assert [(line.text, line.doubtful) for line in printer.read()] == [("198.25円", True)]


def test_a_digit_that_only_the_second_parser_sees_is_doubtful(monkeypatch):
    printer = Printer().text(70, 200, "基本料金").text(200, 200, "390.40円")
    monkeypatch.setattr(Parser, "characters", lambda *_: [("1", 195, printer.height - 200)])
    assert printer.read()[0].doubtful


def test_a_document_on_another_subject_is_not_sent_to_ocr(photo, monkeypatch):
    monkeypatch.setattr(reader, "load_ocr", lambda: pytest.fail("OCR was started"))
    printer = Printer(SIZE).lines(
        40, ["従業員は、始業の時刻までに出勤して作業の準備を整えなければならない。" * 2] * 12, x=-100
    )
    assert unread(printer.page().picture(photo, 0, 0, *SIZE)) == [2]


class TestWithOcr:
    @pytest.fixture(autouse=True)
    def extra(self):
        pytest.importorskip("rapidocr", reason="needs the ocr extra")

    @pytest.mark.parametrize("turn", [1.5, 88])
    def test_a_crooked_scan_is_read_with_its_table(self, photo, turn):
        scan = photo.rotate(turn, Image.Resampling.BICUBIC, turn > 45, fillcolor=255).filter(
            ImageFilter.GaussianBlur(0.6)
        )
        size = [side * 72 / 200 for side in scan.size]
        calls = []
        blocks, pages = read(Printer(size).picture(scan, 0, 0, *size).pdf(), lambda *call: calls.append(call))
        assert texts(blocks) == ["こもれびガスの基準単位料金は税抜で定めます。", RATES]
        assert (pages, calls[-1]) == ([], (1, 1))
        assert all(line.ocr and not line.doubtful for line in all_lines(blocks))
        # 171.39円 is centred on (396, 150), which is 126 right of the page's centre and 20 below it.
        left, top, right, bottom = all_lines(blocks)[-1].box
        offset = ((left + right - size[0]) / 2, (top + bottom - size[1]) / 2)
        assert offset == pytest.approx((24, -125) if turn > 45 else (126, 17), abs=3)

    def test_a_pasted_table_takes_its_place_among_the_text(self, photo):
        printer = (
            Printer().text(70, 190, "別表").picture(photo.crop((180, 260, 1330, 460)), 65, 200, 479, 272)
        )
        blocks = printer.text(70, 300, "附則").read()
        assert texts(blocks) == ["別表", RATES, "附則"]
        assert [line.ocr for line in all_lines(blocks)] == [False, *[True] * 12, False]

    def test_a_smudged_price_is_doubtful(self, photo):
        scan, digit = photo.copy(), (1060, 400, 1078, 435)
        scan.paste(photo.crop(digit).filter(ImageFilter.GaussianBlur(6)), digit)
        lines = all_lines(Printer(SIZE).picture(scan, 0, 0, *SIZE).read())
        assert [line.doubtful for line in lines] == [False] * 12 + [True]

    @pytest.mark.parametrize(
        ("read", "text", "guessed"),
        [
            ("1、390。40円", "1,390.40円", False),
            ("1,O56円", "1,056円", True),
            ("1.390.40円", "1.390.40円", True),
            ("171,39円", "171,39円", True),
            ("18mまで", "18㎥まで", False),
            ("LNG 1t すベて", "LNG 1t すべて", False),
        ],
    )
    def test_lookalikes_are_mended_only_inside_figures(self, read, text, guessed):
        from extract.readers.pdf.ocr.spelling import mended

        assert mended(read) == (text, guessed)

    def test_chinese_forms_become_japanese(self):
        from extract.readers.pdf.ocr.spelling import japanese_form

        assert [japanese_form(character) for character in "单拔准金们"] == ["単", "抜", "準", "金", None]

    def test_circled_numbers_count_on_past_ten(self):
        from extract.readers.pdf.ocr.spelling import counted_on

        assert counted_on(["⑩十月", "本文", "①十一月", "②十二月", "①別"]) == [
            "⑩十月",
            "本文",
            "⑪十一月",
            "⑫十二月",
            "①別",
        ]
