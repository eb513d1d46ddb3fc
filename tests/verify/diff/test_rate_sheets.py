"""A rate sheet as a source, and beside the tariff that should print its prices."""

import json
from decimal import Decimal
from itertools import product

import openpyxl
import pytest

import yakkan
from tests.samples import HEATING, write
from tests.verify.notices.fictional import PRICE_FILE

TARIFF = """ガス小売供給約款
朝凪ガス株式会社
別表 料金表

| 料金表 | 使用量 | 基本料金(税込) | 基本料金(税抜) | 単位料金(税込) | 単位料金(税抜) |
|---|---|---|---|---|---|
| A | 0㎥から25㎥まで | 770.00円 | 700.00円 | 209.44円 | 190.40円 |
| B | 25㎥を超える場合 | 1,320.00円 | 1,200.00円 | 187.44円 | 170.40円 |
"""
APPROVED = [
    ["区分", "使用量", "基本料金", "従量単価"],
    ["A", "0～25㎥", 700, 190.4],
    ["B", "26㎥～", 1200, 170.4],
]


@pytest.fixture
def compare(tmp_path):
    def compare(rows=APPROVED, text=TARIFF):
        book = openpyxl.Workbook()
        book.active.title = "承認"
        for row in (["決裁済み料金"], [], *rows):
            book.active.append(row)
        book.save(tmp_path / "approved.xlsx")
        return yakkan.diff(tmp_path / "approved.xlsx", write(tmp_path / "tariff.md", text))

    return compare


def test_a_sheet_that_names_no_tax_side_agrees_with_a_tariff_that_prints_both(compare):
    diff = compare()
    assert (diff.verdict, diff.prices_only) == ("same", True)
    assert "only those were compared" in str(diff.notes[0])
    assert "without tax" in str(diff.notes[1])


def test_a_wrong_price_is_named_by_its_cell_and_its_place(compare, run, tmp_path):
    (change,) = compare(text=TARIFF.replace("170.40", "107.40")).changes
    assert (change.old_at.cell, change.new_at.line, change.difference) == ("承認!D5", 8, Decimal(-63))
    status, out, _ = run("diff", tmp_path / "approved.xlsx", tmp_path / "tariff.md")
    assert (status, "cell 承認!D5" in out, "line 8" in out) == (1, True, True)


@pytest.mark.parametrize(
    ("right", "wrong", "field"),
    [
        ("187.44", "187.45", "1.unit.incl"),
        ("770.00", "780.00", "0.basic.incl"),
        ("25㎥まで", "52㎥まで", "0.up_to"),
    ],
)
def test_twins_and_limits_are_compared_too(compare, right, wrong, field):
    changes = compare(text=TARIFF.replace(right, wrong)).changes
    assert [each.field for each in changes] == [f"plans.0.seasons.0.bands.{field}"]


def test_a_table_that_only_one_side_has(compare):
    changes = compare([*APPROVED[:2], ["B", "26～90㎥", 1200, 170.4], ["C", "91㎥～", 2100, 160.4]]).changes
    assert {each.old_at.cell for each in changes if each.kind == "removed"} == {"承認!C6", "承認!D6"}


def test_a_figure_that_was_not_read_is_no_agreement(compare):
    assert (
        compare(
            [[*row, extra] for row, extra in zip(APPROVED, ("附加額", "55円", "77円"), strict=True)]
        ).verdict
        != "same"
    )


def test_every_wrong_price_is_found_against_the_csv_that_extract_wrote(run, tmp_path):
    tariff = yakkan.extract(HEATING)
    sheet = write(tmp_path / "approved.csv", run("extract", HEATING, "--format", "csv").out)
    assert yakkan.diff(sheet, tariff).verdict == "same"
    spoilt = 0
    for schedule in tariff.schedules():
        for (index, band), charge in product(enumerate(schedule.season.bands), ("basic", "unit")):
            data = json.loads(tariff.model_dump_json())
            _, plan, _, season = schedule.path.split(".")
            price = data["plans"][int(plan)]["seasons"][int(season)]["bands"][index][charge]
            price["incl"] = str(band.price(charge, "incl") + Decimal("0.01"))
            (change,) = yakkan.diff(sheet, yakkan.Tariff.model_validate(data)).changes
            assert change.field == f"{schedule.band_path(index)}.{charge}.incl"
            spoilt += bool(change.old_at.cell)
    assert spoilt >= 6


def test_a_damaged_cell_of_that_csv_is_unread(tmp_path):
    sheet = write(tmp_path / "rates.csv", "table,basic_incl,unit_incl\nA,770,2O9.44\n")
    with pytest.raises(yakkan.UnreadError, match="cell C2"):
        yakkan.extract(sheet)


def test_in_a_folder_only_rate_sheets_are_sources(run, tmp_path):
    write(tmp_path / "rates.csv", "table,basic_incl,unit_incl\nA,770,209.44\n")
    write(tmp_path / "prices.csv", PRICE_FILE)
    write(tmp_path / "notice.csv", "検針月,料金表,基本料金,単位料金\n2024-01,A,770,191.49\n")
    write(tmp_path / "bills.csv", "検針日,使用量,基本料金,従量料金,請求額\n2024-01-05,0,770,0,770\n")
    write(tmp_path / "broken.xlsx", b"PK\x03\x04")
    status, out, _ = run("verify", tmp_path, "--format", "json")
    assert (status, [each["source"] for each in json.loads(out)["documents"]]) == (
        0,
        [str(tmp_path / "rates.csv")],
    )
    assert "no table of rates" in run("verify", tmp_path / "prices.csv").err
