"""A mark lies on its figure, and where there is no picture there is text."""

import hashlib
import io
import os
import re
import shutil
from functools import partial
from pathlib import Path

import docx
import pdfplumber
import pypdfium2
import pytest
from PIL import Image
from reportlab.pdfgen.canvas import Canvas

from extract.batch.loader import Loader
from reports import page_images, workers
from reports.audit import audit
from reports.trail import Run
from tests.reports.sites import EXAMPLES, TARIFF, page, text, words, write

PDF = EXAMPLES / "documents/kazamachi-propane.pdf"


def shares(element):
    return [float(each) / 100 for each in re.findall(r"(-?[\d.]+)%", element.get("style"))]


def marked_box(mark, width, height):
    """The part of the page's picture that a mark covers."""
    (x, y, w, h), (left, top, across, down) = shares(mark), shares(mark.getparent()[0])
    x, y, w, h = (x - left) / across, (y - top) / down, w / across, h / down
    return x * width, y * height, (x + w) * width, (y + h) * height


@pytest.mark.parametrize(
    ("name", "original", "figure", "printed"),
    [
        ("hoshigahama-faulty", "hoshigahama-faulty", "2,266.00", "2,266.00円"),
        ("tsukimino-heating", "tsukimino-general-2024", "91,300", "91,300円"),
    ],
)
def test_another_reader_finds_the_figure_under_its_mark(example, name, original, figure, printed):
    [link] = page(example / f"site/tariffs/{name}.html").xpath(f"//a[@class='figure'][.='{figure}']")
    mark = page(example / f"site/evidence/{name}.html").get_element_by_id(link.get("href").partition("#")[2])
    digest, number = Path(mark.getparent()[0].get("src")).stem.split("-")
    path = EXAMPLES / f"documents/{original}.pdf"
    assert hashlib.sha256(path.read_bytes()).hexdigest().startswith(digest)
    with pdfplumber.open(path) as pdf:
        sheet = pdf.pages[int(number) - 1]
        left, top, right, bottom = marked_box(mark, sheet.width, sheet.height)
        under = [
            c
            for c in sheet.chars
            if left < (c["x0"] + c["x1"]) / 2 < right and top < (c["top"] + c["bottom"]) / 2 < bottom
        ]
    assert "".join(char["text"] for char in under) == printed


def test_marks_follow_a_rotated_page(run, here):
    document = pypdfium2.PdfDocument(PDF)
    for sheet in document:
        sheet.set_rotation(90)
    document.save("turned.pdf")
    run("audit", "turned.pdf", "-o", "out")
    marks = page("out/site/evidence/turned.html").xpath("//mark[@id]")
    assert len(marks) > 20
    for mark in marks:
        picture = Image.open(Path("out/site/evidence", mark.getparent()[0].get("src"))).convert("L")
        assert picture.crop(marked_box(mark, *picture.size)).getextrema()[0] < 128


def job(path, sample=()):
    return page_images.Job(path, hashlib.sha256(path.read_bytes()).hexdigest(), {1: list(sample)})


@pytest.mark.parametrize(("mode", "is_drawn"), [(0, True), (3, False)])
def test_a_page_whose_characters_leave_no_ink_is_no_picture(tmp_path, mode, is_drawn):
    canvas = Canvas(content := io.BytesIO(), (200, 100))
    canvas.drawString(20, 50, "800.00", mode=mode)  # mode 3 draws nothing, as a missing font does
    canvas.drawString(20, 20, "other print")
    canvas.save()
    (path := tmp_path / "a.pdf").write_bytes(content.getvalue())
    assert bool(page_images.draw(job(path, [(20, 40, 56, 52)]))) == is_drawn


def test_a_file_that_changed_is_not_shown_as_the_one_that_was_read():
    assert page_images.draw(page_images.Job(PDF, "0" * 64, {1: []})) == {}


@pytest.mark.parametrize("can_fork", [True, False])
def test_a_job_that_kills_its_worker_costs_only_its_own_result(monkeypatch, can_fork):
    if not can_fork:
        monkeypatch.setattr(workers, "can_fork", bool)
    monkeypatch.setenv("YAKKAN_WORKERS", "1")
    jobs = [partial(abs, -1), partial(os._exit, 9), partial(page_images.draw, job(PDF))]
    with workers.crew_for(jobs) as crew:
        first, lost, pictures = crew.start(jobs)
    assert (first, lost, list(pictures)) == (1, None, [1])


@pytest.mark.parametrize("colour", [(255, 0, 0), (0, 0, 0)])
def test_a_page_keeps_its_colour(tmp_path, colour):
    canvas = Canvas(str(path := tmp_path / "a.pdf"), (200, 100))
    canvas.setFillColorRGB(*(each / 255 for each in colour))
    canvas.rect(20, 40, 20, 20, fill=1)
    canvas.save()
    assert Image.open(io.BytesIO(page_images.draw(job(path))[1])).convert("RGB").getpixel((45, 75)) == colour


def test_the_marked_document_has_a_picture_of_every_page(example):
    original = page(example / "site/en/original/hoshigahama-faulty.html")
    pictures = [example / "site/en/original" / each for each in original.xpath("//figure/img/@src")]
    assert len(pictures) == len(pypdfium2.PdfDocument(EXAMPLES / "documents/hoshigahama-faulty.pdf"))
    assert all(each.exists() for each in pictures) and original.xpath("//path[@class='m finding']")


def test_a_page_that_cannot_be_drawn_shows_its_text(here):
    path = Path(shutil.copy(EXAMPLES / "documents/hoshigahama-faulty.pdf", here))
    loaded = Loader().all([path.name])
    path.unlink()
    audit(loaded, here / "out", Run([path.name], "en", None, "error", None, ()))
    evidence = page("out/site/evidence/hoshigahama-faulty.html")
    assert "could not be drawn" in text(evidence) and not evidence.xpath("//main//img")
    assert "2,266.00円" in map(text, evidence.iter("mark"))


def test_text_shows_numbered_lines_with_only_the_whole_figure_marked(run, here):
    run("audit", write("a.txt", TARIFF.replace("800.00", "1,200.00")), "-o", "out")
    [line] = page("out/site/evidence/a.html").xpath("//div[@class='lines']/p[i='15']")
    assert [text(mark) for mark in line.iter("mark")] == ["20m3", "1,200.00円", "200.00円"]


def test_word_shows_its_paragraphs(run, here):
    document = docx.Document()
    for line in TARIFF.partition("|")[0].splitlines():
        document.add_paragraph(line)
    document.add_paragraph("基本料金 1か月につき 800.00円")
    document.add_paragraph("単位料金 1立方メートルにつき 200.00円")
    document.save("a.docx")
    run("audit", "a.docx", "-o", "out")
    assert "基本料金 1か月につき 800.00円" in words("out/site/evidence/a.html")
    assert "800.00円" in map(text, page("out/site/evidence/a.html").iter("mark"))
