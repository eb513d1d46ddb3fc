"""Text that a person does not see, or sees struck out, is left out with a reason."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from extract.readers.document import Document
from extract.readers.pdf.sight.camera import Camera
from extract.sources import extracted
from tests.extract.readers.pdf.marking import WAYS, content_of, plain_printer, reasons, with_hidden
from tests.extract.readers.pdf.printing import PROSE, RATES, Printer, all_lines, paragraphs, texts


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("hidden", ["7", "その2倍の"])
def test_a_line_reads_as_if_it_were_not_there(way, hidden):
    content = content_of(with_hidden(plain_printer(), 70, 200, "割増は2", hidden, "4%とします。", way))
    assert texts(content.blocks) == ["割増は24%とします。"]
    assert [each for each in reasons(content) if each[1]] == [(WAYS[way][1], hidden)]
    assert (content.marks, content.blocks[0].doubtful) == ([], False)


@pytest.mark.parametrize("way", ["white box", "line", "cross"])
@pytest.mark.parametrize("rotation", [90, 180])
def test_also_on_a_rotated_page(way, rotation):
    printer = with_hidden(plain_printer(size=(600, 600)), 70, 200, "割増は2", "7", "4%とします。", way)
    printer.canvas.setPageRotation(rotation)
    assert texts(content_of(printer).blocks) == ["割増は24%とします。"]


def test_a_struck_end_of_a_line_still_runs_on_into_the_next():
    printer = with_hidden(Printer(), 70, 200, PROSE[:30], PROSE[:15], "", "line")
    printer.lines(216, [PROSE[30:75], PROSE[75:120], PROSE[120:125]])
    assert paragraphs(printer.read()) == [PROSE[:125]]


def test_a_struck_cubic_metre_takes_its_raised_digit_along():
    printer = Printer().text(70, 200, "上限は20m").text(119, 196, "3", 6).text(123, 200, "なし")
    assert texts(printer.rule(100, 197.5, 123, 197.5).read()) == ["上限はなし"]


def test_what_is_too_small_or_off_the_page_is_left_out():
    printer = Printer().text(70, 200, "基本料金").text(70, 220, "半額", 0.5).text(700, 240, "無料")
    assert reasons(content_of(printer)) == [("invisible", "半額"), ("clipped", "無料")]


def test_a_cross_over_a_paragraph_deletes_it_but_one_over_a_part_of_its_lines_is_a_mark():
    def crossed(right):
        printer = Printer().lines(200, [PROSE[:20]] * 3).text(70, 260, "残る文")
        return content_of(printer.rule(68, 190, right, 235).rule(68, 235, right, 190))

    assert texts(crossed(272).blocks) == ["残る文"]
    assert (len(crossed(170).blocks), [each.kind for each in crossed(170).marks]) == (4, ["drawing"])


def test_a_line_down_vertical_writing_strikes_it():
    printer = Printer()
    for index, character in enumerate(PROSE[:90]):
        printer.text(500 - index // 30 * 18, 150 + index % 30 * 10, character)
    assert reasons(content_of(printer.rule(505, 161.5, 505, 191))) == [("struck", PROSE[2:5])]


def doubted(content):
    return [line.text for line in all_lines(content.blocks) if line.doubtful]


@pytest.mark.parametrize(
    "spoil",
    [
        lambda printer: printer.rule(375, 250, 377.7, 250),
        lambda printer: printer.fill(375, 243, 381, 250.5, 1),
        lambda printer: printer.rule(360, 300, 400, 210),
        lambda printer: printer.fill(380.5, 243, 386.2, 257),
    ],
    ids=["half struck", "half covered", "one line across the table", "a digit blacked out"],
)
def test_a_figure_that_is_not_plainly_deleted_is_doubtful_and_marked(spoil):
    content = content_of(spoil(Printer().table(200, RATES)))
    assert any(text.endswith("1.39円") for text in doubted(content))
    assert [each.kind for each in content.marks] == ["drawing"]


def test_a_digit_written_above_a_struck_one_makes_the_figure_doubtful():
    content = content_of(
        with_hidden(Printer(), 70, 200, "割増は2", "7", "4%です。", "line").text(106, 190, "1", 7)
    )
    assert ("割増は24%です。" in doubted(content), [each.text for each in content.marks]) == (True, ["1"])


def test_a_border_through_text_deletes_nothing():
    content = content_of(Printer().table(200, RATES).rule(70, 250, 470, 250))
    assert (reasons(content), "171.39円" in doubted(content)) == ([], True)


def test_words_typed_over_a_white_box_are_read_and_marked():
    printer = (
        Printer().text(70, 200, "端数は切り上げます。").fill(100, 190, 140, 203, 1).text(101, 200, "捨て")
    )
    content = content_of(printer)
    assert texts(content.blocks) == ["端数は捨てます。"]
    assert [(each.kind, each.text) for each in content.marks] == [("typed", "捨て")]


def _white_on_black(printer):
    printer.fill(60, 188, 200, 204).canvas.setFillGray(1)
    return printer.text(70, 200, "基本料金812.90円")


def _highlighted(printer):
    printer.text(70, 200, "基本料金812.90円").canvas.setFillColorRGB(1, 1, 0, 0.4)
    printer.canvas.rect(70, printer.height - 203, 90, 13, stroke=0, fill=1)
    return printer


def _grey(printer):
    printer.canvas.setFillGray(0.8)
    return printer.text(70, 200, "基本料金812.90円")


@pytest.mark.parametrize(
    "draw",
    [
        _white_on_black,
        _highlighted,
        _grey,
        lambda p: (
            p.text(70, 200, "基本料金812.90円").fill(60, 188, 200, 204, 1).text(70, 200, "基本料金812.90円")
        ),
        lambda p: p.rule(60, 196.5, 200, 196.5).fill(50, 188, 210, 204, 1).text(70, 200, "基本料金812.90円"),
        lambda p: p.text(70, 200, "基本料金812.90円").rule(70, 201.5, 160, 201.5).rule(70, 190, 160, 190),
    ],
    ids=["white on black", "highlighted", "grey", "drawn again", "a line painted over", "between lines"],
)
def test_what_is_seen_stays(draw):
    content = content_of(draw(Printer()))
    assert (texts(content.blocks), doubted(content), content.marks) == (["基本料金812.90円"], [], [])


def test_a_clean_page_is_not_drawn(monkeypatch):
    monkeypatch.setattr(Camera, "shoot", lambda *_, **__: pytest.fail("the page was drawn"))
    printer = _white_on_black(Printer().fill(70, 300, 470, 320, 0.9).table(300, RATES))
    assert texts(printer.read())[1] == RATES


TARIFF = [
    "ガス小売供給約款",
    "2023年4月1日実施",
    "こもれびガス株式会社",
    "第1条 料金は、基本料金と従量料金の合計とし、1円未満は切り捨てます。",
    "第2条 支払義務発生日の翌日から25日以内に支払われないときは、",
    "早収料金の3%を割り増した遅収料金とします。",
    "別表 料金表(税込)",
]
RUNS = ["5", "10", "ません", "冬期に限り", "ただし、1月の基本料金は半額とします。", "4,400円"]


def values_and_reports(place=None, run="", way=""):
    """`place` is a line or a cell, and how far into it the run goes."""
    printer = plain_printer().table(300, [[""] * 4] * 3)
    cells = [(75 + 100 * c, 314 + 20 * r, text) for r, row in enumerate(RATES) for c, text in enumerate(row)]
    for index, (x, y, text) in enumerate([*((70, 120 + 22 * n, x) for n, x in enumerate(TARIFF)), *cells]):
        if place and place[0] == index:
            cut = round(place[1] * len(text))
            with_hidden(printer, x, y, text[:cut], run[: 2 if y > 300 else None], text[cut:], way)
        else:
            printer.text(x, y, text)
    [reading] = extracted("t.pdf", Document.of(content_of(printer), "t.pdf"))
    tariff = reading.tariff
    return tariff.model_dump(exclude={"provenance"}), tariff.provenance.unread + tariff.provenance.unreviewed


@pytest.fixture(scope="module")
def clean():
    values, reports = values_and_reports()
    assert (str(values["payment"]["late_rate"]), len(values["plans"]), reports) == ("0.03", 1, [])
    return values


@settings(max_examples=60)
@given(
    place=st.tuples(st.integers(0, len(TARIFF) + 11), st.floats(0, 1)),
    run=st.sampled_from(RUNS),
    way=st.sampled_from(sorted(WAYS)),
)
def test_a_hidden_or_struck_run_changes_nothing_or_is_reported(clean, place, run, way):
    values, reports = values_and_reports(place, run, way)
    assert values == clean or reports
