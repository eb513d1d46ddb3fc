"""A 新旧対照表 in each layout: its old side is never applied, and its new side is held against the body."""

import io

import docx
import pytest
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import PageBreak, Paragraph, SimpleDocTemplate, Table

import yakkan
from extract.sources import load, load_file
from tariffs.errors import InputError
from tests.bound import GENERAL, HEATING, write
from tests.extract.readers.pdf.printing import FONT
from verify.checks import run_checks

DUE = "支払期限日は、支払義務発生日の翌日から起算して{}日目とします。"
INTEREST = "支払期限日を過ぎたときは、1日当たり0.0274%の延滞利息を申し受けます。"
DISCOUNT = "口座振替のお客さまは、毎月の料金から55円を割り引きます。"
SOUND = [
    (["第1条 (略)"], ["第1条 (略)"]),
    (["第3条(支払期限日)", DUE.format(30)], ["第3条(支払期限日)", DUE.format(50)]),
    (["第4条(延滞利息)", INTEREST], ["(新設)"]),
    (["(削除)"], ["第5条(割引)", DISCOUNT]),
]
BODY = [line for line in GENERAL.splitlines() if not line.startswith("|")]
RATES = [line.strip("| ").split(" | ") for line in GENERAL.splitlines() if line.startswith("| ")]
STYLE = ParagraphStyle("body", fontName=FONT, fontSize=10, leading=15, wordWrap="CJK")


def markdown(rows, header="| 新 | 旧 |"):
    lines = ("| " + " | ".join("<br>".join(cell) for cell in row) + " |" for row in rows)
    return "\n".join(["新旧対照表", header, "|---|---|", *lines, ""])


def piped(folder, rows):
    return write(folder, GENERAL, markdown(rows))


def old_first_with_remarks(folder, rows):
    rows = [(old, new, ["期限を45日に延ばす案は見送り。"]) for new, old in rows]
    return write(folder, GENERAL, markdown(rows, "| 現　行 | 改定案(2023年10月1日実施) | 備考 |"))


def in_front(folder, rows):
    return write(folder, markdown(rows), GENERAL)


def typed(folder, rows):
    lines = ["(参考)新旧対照表", "改正後" + "　" * 16 + "改正前"]
    for row in rows:
        left, right = ([x[at : at + 16] for x in cell for at in range(0, len(x), 16)] for cell in row)
        left += [""] * (len(right) - len(left))
        lines += [a.ljust(19, "　") + b for a, b in zip(left, right + [""] * len(left), strict=False)]
    return write(folder, GENERAL, *lines)


def stacked(folder, rows):
    lines = [x for new, old in rows for x in ("【変更前】", *old, "【変更後】", *new)]
    return write(folder, GENERAL, "新旧対照表", *lines)


def word(folder, rows):
    document = docx.Document()

    def table(cells):
        grid = document.add_table(len(cells), len(cells[0]))
        for row, texts in zip(grid.rows, cells, strict=True):
            for cell, lines in zip(row.cells, texts, strict=True):
                cell.text = lines[0]
                for line in lines[1:]:
                    cell.add_paragraph(line)

    for line in BODY:
        document.add_paragraph(line)
    table([[[text] for text in row] for row in RATES])
    document.add_paragraph("ガス小売供給約款 新旧対照表")
    table([(["変更前"], ["変更後"]), *((old, new) for new, old in rows)])
    document.save(folder / "terms.docx")
    return folder / "terms.docx"


def pdf(folder, rows, *, is_ruled=True, repeats=1, filler=0):
    def table(cells, ruled, **options):
        cells = [[[Paragraph(line, STYLE) for line in cell] for cell in row] for row in cells]
        return Table(cells, style=[("VALIGN", (0, 0), (-1, -1), "TOP"), *[grid] * ruled], **options)

    grid, buffer = ("GRID", (0, 0), (-1, -1), 0.5, "black"), io.BytesIO()
    omitted = [([f"第{10 + number}条 (略)"],) * 2 for number in range(filler)]
    SimpleDocTemplate(buffer).build(
        [
            *(Paragraph(line, STYLE) for line in BODY),
            table([[[text] for text in row] for row in RATES], ruled=True),
            PageBreak(),
            Paragraph("新旧対照表", STYLE),
            table([(["旧"], ["新"]), *omitted, *((b, a) for a, b in rows)], is_ruled, repeatRows=repeats),
        ]
    )
    (folder / "terms.pdf").write_bytes(buffer.getvalue())
    return folder / "terms.pdf"


def unruled(folder, rows):
    return pdf(folder, rows, is_ruled=False)


def over_pages(folder, rows):
    return pdf(folder, rows, filler=29)


def over_pages_with_one_header(folder, rows):
    return pdf(folder, rows, filler=29, repeats=0)


def unruled_over_pages(folder, rows):
    return pdf(folder, rows, is_ruled=False, filler=29, repeats=0)


LAYOUTS = [
    *(piped, old_first_with_remarks, in_front, typed, stacked, word),
    *(pdf, unruled, over_pages, over_pages_with_one_header, unruled_over_pages),
]


def findings(reading):
    return [x for x in run_checks(reading) if x.check == "cross-reference" and x.fails("warning")]


def values(reading):
    return reading.tariff.model_dump(exclude={"provenance"})


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_tariff_is_that_of_the_body_alone(layout, tmp_path):
    reading = load(str(layout(tmp_path, SOUND)))
    assert values(reading) == values(load(str(write(tmp_path, GENERAL, name="plain.txt"))))
    assert [str(each.message) for each in run_checks(reading) if each.fails("warning")] == []
    assert "old-side" in {each.reason for each in reading.tariff.provenance.left_out}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_figure_that_differs_is_an_error_with_both_places(layout, tmp_path):
    rows = [SOUND[0], (["第3条(支払期限日)", DUE.format(40)], SOUND[1][1]), *SOUND[2:]]
    reading = load(str(layout(tmp_path, rows)))
    (finding,) = findings(reading)
    assert (finding.status, reading.tariff.payment.due_days) == ("error", 30)
    assert "gives 40日" in str(finding.message)
    assert "has 30日 (第3条" in str(finding.message)
    assert len(set(finding.locations)) == 2


@pytest.mark.parametrize(
    ("new", "old", "status", "said"),
    [
        ("(削除)", INTEREST, "error", "still stands in the body (第4条"),
        ("第4条 削除", "第4条(延滞利息) (略)", "error", "still stands in the body (第4条"),
        (INTEREST.replace("過ぎた", "過ぎて督促した"), "(新設)", "warning", "but the body has"),
        (DISCOUNT, "(新設)", "warning", "which the body does not have"),
        ("(同右)", DUE.format(20), "error", "gives 20日"),
        ("料金表B 単位料金 178.00円", "料金表B 単位料金 170.00円<br>(略)", "error", "gives 178.00円"),
        ("料金表B 単位料金 211.20円", "料金表B 単位料金 170.00円<br>(略)", "error", "gives 211.20円"),
    ],
)
def test_each_kind_of_disagreement(new, old, status, said, tmp_path):
    (finding,) = findings(load(str(piped(tmp_path, [([new], [old])]))))
    assert finding.status == status
    assert said in str(finding.message)


@pytest.mark.parametrize(
    ("new", "old"),
    [
        ("(現行どおり)", INTEREST),
        ("第4条 (略)", "第4条 " + INTEREST),
        ("支払期限日は、(中略)起算して30日目とします。", DUE.format(20)),
        ("料金表B 単位料金 187円", "料金表B 単位料金 170円"),
        ("(削除)", "第9条(再開栓)<br>" + INTEREST),
        ("第2条～第3条 (略)", "(同左)"),
    ],
)
def test_what_agrees_with_the_body(new, old, tmp_path):
    assert [str(each.message) for each in findings(load(str(piped(tmp_path, [([new], [old])]))))] == []


def test_a_file_that_is_only_a_comparison_table_is_told_so(tmp_path):
    rows = [*SOUND, (["基本料金は726円とします。"], ["基本料金は700円とします。"])]
    path = write(tmp_path, "ガス小売供給約款の変更", "次のとおり改めます。", markdown(rows))
    with pytest.raises(InputError, match="it is a comparison table"):
        load(str(path))


def test_prices_before_and_after_a_change_are_still_a_rate_table(tmp_path):
    rates = "|項目|変更前|変更後|\n|---|---|---|\n|基本料金|700円|726円|\n|単位料金|200円|211円|"
    reading = load(str(write(tmp_path, "ガス料金 新旧対照表(税込)", rates)))
    (band,) = reading.tariff.plans[0].seasons[0].bands
    assert (band.basic.incl, band.unit.incl) == (726, 211)


def test_at_the_back_of_a_volume_it_goes_to_the_tariff_that_it_quotes(tmp_path):
    general, heating = load_file(str(write(tmp_path, GENERAL, HEATING, markdown(SOUND))))
    assert (general.outline.compared.disagreements, heating.outline.compared) == ([], None)


def test_a_bill_follows_the_body_and_tells_of_the_dispute(tmp_path):
    path = piped(tmp_path, [(["料金表B 単位料金 178.00円"], ["料金表B 単位料金 170.00円", "(略)"])])
    bill = yakkan.bill(path, usage=20, period_end="2024-03-10", base_rates=True)
    assert bill.total == 1089 + 187 * 20
    assert ["178.00円" in str(each.describe()) for each in bill.unreviewed] == [True]


@pytest.mark.parametrize(("price", "count"), [("187.00円", 0), ("178.00円", 1)])
def test_a_schedule_within_a_side_is_compared_row_by_row(price, count, tmp_path):
    new = [" ".join(row).replace("187.00円", price) for row in RATES]
    found = findings(load(str(piped(tmp_path, [(["別表 (略)", *new], ["別表 (略)"])]))))
    assert ["gives 178.00円" in str(x.message) and "187.00円" in str(x.message) for x in found] == [
        True
    ] * count
