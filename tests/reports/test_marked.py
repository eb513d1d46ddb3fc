"""The marked document: every sentence, figure and finding lies where it is printed."""

from extract.sources import load
from reports.marked import marks_of
from tests.documents import read
from tests.samples import ROOT
from verify.checks import run_checks

TEXT = """星見台ガス供給約款
第1条 当社は、ガスの検査を行うことがあります。料金は、基本料金と従量料金の合計とします。
第2条（料金の算定）
離島については、隔月の使用量の平均により料金を算定します。
別表 料金表（税込）
| 料金表 | 使用量 | 基本料金 | 基準単位料金 |
|---|---|---|---|
| A | 20㎥まで | 800円 | 200.00円 |
| B | 20㎥を超える場合 | 1,2■0円 | 180.00円 |
"""


def marked_words(reading):
    """Each stretch of the text, with the kind and the notes of the mark on top of it."""
    marked = marks_of(reading, run_checks(reading))
    cells = [runs for block in marked.blocks for row in block.rows for _, lines in row for runs in lines]
    runs = [run for runs in (*(block.runs for block in marked.blocks), *cells) for run in runs if run.marks]
    return {run.text.strip(): (run.marks[-1].kind, " ".join(map(str, run.marks[-1].notes))) for run in runs}


def test_two_sentences_of_one_line_have_their_own_marks():
    words = marked_words(read(TEXT))
    assert words["当社は、ガスの検査を行うことがあります。"][0] == "aside"
    assert words["料金は、基本料金と従量料金の合計とします。"][0] == "read"


def test_a_figure_tells_what_was_taken_from_it():
    kind, notes = marked_words(read(TEXT))["180.00円"]
    assert kind == "read"
    assert "Table B" in notes
    assert "180.00" in notes


def test_what_is_open_lies_on_top():
    words = marked_words(read(TEXT))
    assert words["1,2"][0] == words["0円"][0] == "unread"
    assert words["基本料金"][0] == "read"
    assert [kind for text, (kind, _) in words.items() if "離島" in text] == ["review"]


def test_an_outline_from_a_cache_is_judged_again():
    reading = read(TEXT)
    expected = marked_words(reading)
    reading.outline.judged = None
    assert marked_words(reading) == expected


def test_every_finding_of_a_pdf_has_a_shape_on_its_page():
    reading = load(str(ROOT / "examples/documents/hoshigahama-faulty.pdf"))
    results = run_checks(reading)
    pages = marks_of(reading, results).pages
    errors = [each for each in results if each.status == "error" and each.locations]
    assert errors
    for error in errors:
        shapes = pages[error.locations[0].page]
        assert any(mark.key.startswith(error.id) and path.startswith("M") for mark, path in shapes)
