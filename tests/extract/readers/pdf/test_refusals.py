import zlib

import pytest
from reportlab import rl_config
from reportlab.lib.pdfencrypt import StandardEncryption

from extract.readers.pdf import opening, read_pdf
from tariffs.errors import InputError
from tests.extract.readers.pdf.printing import FILE, PROSE, RATES, Printer, texts


def three_pages(**options):
    return (
        Printer(**options)
        .table(200, RATES)
        .page()
        .text(70, 200, PROSE[:40])
        .page()
        .text(70, 200, "附則")
        .pdf()
    )


def refusal(data):
    with pytest.raises(InputError) as caught:
        read_pdf(data, FILE)
    for lang in ("en", "ja"):
        assert caught.value.message.render(lang).startswith(f"{FILE}: ")
    return caught.value.message.key


@pytest.mark.parametrize("share", [0.1, 0.6, 0.9, 0.99])
def test_a_truncated_file_is_refused_not_repaired(share):
    data = three_pages()
    assert refusal(data[: int(len(data) * share)]) == "truncated"


def test_a_file_cut_inside_a_later_revision_is_not_read_as_the_earlier_one():
    assert refusal(three_pages() + b"4 0 obj\n<< /Length 90 >>\nstream\nBT") == "truncated"


def test_damage_inside_a_page_is_refused(monkeypatch):
    monkeypatch.setattr(rl_config, "useA85", 0)
    data = three_pages(pageCompression=1)
    start = data.index(b"stream\n") + 60
    assert refusal(data[:start] + bytes(8) + data[start + 8 :]) == "damaged"


def test_rubbish_between_the_marks_of_a_pdf_is_refused():
    assert refusal(b"%PDF-1.7\nrubbish\n%%EOF") == "damaged"


def test_a_locked_file_is_refused_and_a_copy_protected_one_opens():
    assert refusal(three_pages(encrypt=StandardEncryption("secret"))) == "locked"
    protected = three_pages(encrypt=StandardEncryption("", "owner", canCopy=0, strength=128))
    assert texts(read_pdf(protected, FILE).blocks)[0] == RATES


@pytest.mark.parametrize(
    ("limit", "value"),
    [("pages", 2), ("page-size", 800), ("characters", 50), ("drawing", 20), ("cells", 10), ("rules", 4)],
)
def test_limits(monkeypatch, limit, value):
    monkeypatch.setitem(opening.LIMITS, limit, value)
    assert refusal(three_pages()) == f"limit-{limit}"


def test_a_stream_that_unpacks_without_end_is_refused():
    bomb = (
        b"9 0 obj\n<< /Filter /FlateDecode >>\nstream\n" + zlib.compress(bytes(70 << 20)) + b"\nendstream\n"
    )
    assert refusal(b"%PDF-1.7\n" + bomb + b"%%EOF") == "limit-stream"
