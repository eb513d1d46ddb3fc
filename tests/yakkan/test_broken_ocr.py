"""OCR that is installed and does not start is not called missing."""

import sys

import pytest
from PIL import Image, ImageDraw

from extract.batch.cache import Cache
from extract.sources import load
from tests.extract.readers.pdf.printing import RATES, Printer


@pytest.fixture
def scan(tmp_path, monkeypatch):
    """Prices on one page and a picture on the next, with OCR's modules not yet imported."""
    for name in ("rapidocr", "cv2", "extract.readers.pdf.ocr", "extract.readers.pdf.ocr.image"):
        monkeypatch.delitem(sys.modules, name, raising=False)
    printer = Printer().text(70, 80, "ガスの基本料金は次のとおりです。").table(100, RATES).page()
    path, picture = tmp_path / "scan.pdf", Image.new("L", (600, 840), 255)
    ImageDraw.Draw(picture).text((40, 40), "1,234.50 168.20 2,345.60 157.30\n" * 20, font_size=28)
    path.write_bytes(printer.picture(picture, 0, 0, 595, 842).pdf())
    monkeypatch.delitem(sys.modules, "extract.readers.pdf.ocr.models", raising=False)
    return str(path)


def unread_page(reading):
    return next(str(each.describe()) for each in reading.tariff.provenance.unread if each.reason == "page")


@pytest.mark.parametrize("error", ["ImportError", "OSError"])
def test_the_cause_is_given_and_the_reading_is_not_kept(scan, tmp_path, monkeypatch, error):
    (tmp_path / "rapidocr.py").touch()
    (tmp_path / "cv2.py").write_text(f"raise {error}('libGL.so.1 is absent')")
    monkeypatch.syspath_prepend(tmp_path)
    cache = Cache(tmp_path / "cache")
    assert cache.get(scan) is None
    reading = load(scan)
    assert f"OCR is installed, but did not start ({error}: libGL.so.1 is absent)" in unread_page(reading)
    cache.put([reading])
    assert cache.get(scan) is None


def test_without_the_extra_it_is_asked_for(scan, monkeypatch):
    monkeypatch.setitem(sys.modules, "rapidocr", None)
    assert "To read scans, install the ocr extra" in unread_page(load(scan))
