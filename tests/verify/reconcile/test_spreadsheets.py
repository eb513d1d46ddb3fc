"""What spreadsheets and billing systems do to an export. 30 m³ cost 6,018 yen in January."""

from datetime import date

import pytest
import xlsxwriter

import yakkan
from tests.samples import write
from tests.verify.notices.fictional import write_inputs


def workbook(path, fill, **options):
    with xlsxwriter.Workbook(path, options) as book:
        sheet = book.add_worksheet()
        sheet.write_row(1, 1, ["検針日", "使用量", "請求額", "補助単価"])
        sheet.write_row(2, 1, ["2024/1/5", 30, 6018])
        fill(book, sheet)
    return path


@pytest.mark.parametrize("from_1904", [False, True])
@pytest.mark.parametrize("form", [14, 31, 57])
def test_dates_in_either_system_and_a_japanese_format(reconcile, tmp_path, form, from_1904):
    def fill(book, sheet):
        sheet.write_datetime(2, 1, date(2024, 1, 5), book.add_format({"num_format": form}))

    assert reconcile(workbook(tmp_path / "bills.xlsx", fill, date_1904=from_1904)).counts == (1, 0, 0)


@pytest.mark.parametrize(("value", "text"), [("#N/A", "#N/A"), ("#DIV/0!", "#DIV/0!"), ("", "=F1/G1")])
def test_an_error_or_an_uncalculated_formula_is_not_blank(reconcile, tmp_path, value, text):
    path = workbook(
        tmp_path / "bills.xlsx", lambda _, sheet: sheet.write_formula(2, 4, "=F1/G1", None, value)
    )
    (row,) = reconcile(path).rows
    assert (row["row"], row["cause"], text in row["detail"]) == ("3", "unreadable-cell", True)


def test_a_reading_month_will_do_and_totals_are_no_bills(reconcile):
    found = reconcile(
        "番号,検針年月,使用量,請求額\n1,202401,30,6018\n2,令和6年1月,30,6018\n"
        "小計,202401,60,12036\n,合 計,60,12036\n"
    )
    assert (found.status, found.counts, found.summary.total_rows) == (0, (2, 0, 0), 2)


def test_a_month_will_not_do_where_the_day_matters(reconcile, tmp_path):
    (row,) = reconcile("検針月,前回検針日,使用量,請求額\n2024-01,2023-12-20,30,6018\n").rows
    assert "Give the reading day" in row["detail"]
    source, _, prices = write_inputs(tmp_path)
    tariff = yakkan.extract(source).model_copy(update={"effective": date(2024, 1, 16)})
    bills = write(tmp_path / "months.csv", "検針月,使用量,請求額\n2024-01,30,6018\n2024-02,30,6625\n")
    summary = yakkan.reconcile(tariff, bills, tmp_path / "out.csv", prices=prices, plan="標準")
    assert (summary.matched, summary.unchecked, summary.causes[0].first_row) == (1, 1, 2)
