"""Input past a limit is refused in one line, by a process held to a cap on memory and CPU."""

import io
import sys
import zipfile
import zlib

import pypdfium2 as pdfium
import pytest

from tests.samples import process, tariff

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the caps are Linux's")

MEGABYTE = 1024 * 1024
CAPPED = f"""
import resource
resource.setrlimit(resource.RLIMIT_DATA, ({500 * MEGABYTE},) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
from yakkan.__main__ import run
run()
"""


def blank_pdf(pages, side=595):
    document, saved = pdfium.PdfDocument.new(), io.BytesIO()
    for _ in range(pages):
        document.new_page(side, side).close()
    document.save(saved)
    return saved.getvalue()


def pdf_bomb():
    packer = zlib.compressobj(1)
    packed = b"".join(packer.compress(b" " * MEGABYTE) for _ in range(600)) + packer.flush()
    objects = (
        b"<</Type/Catalog/Pages 2 0 R>>",
        b"<</Type/Pages/Kids[3 0 R]/Count 1>>",
        b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Contents 4 0 R>>",
        b"<</Length %d/Filter/FlateDecode>>\nstream\n%b\nendstream" % (len(packed), packed),
    )
    body = b"".join(b"%d 0 obj\n%b\nendobj\n" % each for each in enumerate(objects, 1))
    return b"%PDF-1.4\n" + body + b"trailer\n<</Root 1 0 R>>\n%%EOF\n"


def zip_bomb():
    saved = io.BytesIO()
    with (
        zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("word/document.xml", "w") as member,
    ):
        for _ in range(600):
            member.write(b" " * MEGABYTE)
    return saved.getvalue()


def aliases():
    levels = (f"a{n + 1}: &a{n + 1} [{f'*a{n},' * 9}]" for n in range(12))
    return "\n".join(["format_version: 1", "a0: &a0 x", *levels])


# A number is the size of a sparse file.
PAST_A_LIMIT = {
    "large.pdf": (lambda: 4096 * MEGABYTE, "limit of 100 MB"),
    "large.txt": (lambda: "ガス" * 2 * MEGABYTE, "limit of 10 MB"),
    "large.yaml": (lambda: 4096 * MEGABYTE, "limit of 8 MB"),
    "pages.pdf": (lambda: blank_pdf(3001), "limit of 3,000 pages"),
    "poster.pdf": (lambda: blank_pdf(1, side=14_000), "limit of 5,000 points"),
    "bomb.pdf": (pdf_bomb, "limit of 64 MB"),
    "bomb.docx": (zip_bomb, "limit of 100 MB"),
    "table.md": (lambda: tariff() + "\n別紙\n\n" + ("| 1 " * 150 + "|\n") * 150, "more than 20000 cells"),
    "deep.yaml": (lambda: "format_version: 1\nplans:\n" + "- " * 100_000, "more than 20 levels"),
    "deep.json": (lambda: '{"plans":' * 100_000, "more than 20 levels"),
    "many.yaml": (lambda: "format_version: 1\nplans:\n" + "- 1\n" * 500_000, "more than 400000 values"),
    "aliases.yaml": (aliases, "alias"),
}


@pytest.mark.parametrize("name", PAST_A_LIMIT)
def test_refused_under_a_cap(name, tmp_path):
    make, words = PAST_A_LIMIT[name]
    content = make()
    with (tmp_path / name).open("wb") as file:
        if isinstance(content, int):
            file.truncate(content)
        else:
            file.write(content.encode() if isinstance(content, str) else content)
    done = process("extract", name, program=("-c", CAPPED), cwd=tmp_path, encoding="utf-8")
    assert (done.returncode, done.stdout) == (2, "")
    [line] = done.stderr.splitlines()
    assert line.startswith(f"{name}: ") and words in line
