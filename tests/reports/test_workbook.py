from openpyxl import load_workbook


def records(sheet):
    headings, *rows = sheet.iter_rows()
    return [dict(zip((cell.value for cell in headings), row, strict=True)) for row in rows]


def test_rates_are_numbers_with_their_printed_decimals(example):
    rows = records(load_workbook(example / "audit.xlsx")["料金表"])
    [row] = [r for r in rows if (r["約款"].value, r["料金表"].value) == ("hoshigahama-faulty.pdf", "B")]
    assert (row["下限（m³を超え）"].value, row["基準単位料金（税抜）"].value) == (20, 180)
    assert (row["基本料金（税込）"].value, row["基本料金（税込）"].number_format) == (1386, "#,##0.00")


def test_findings_come_worst_first_and_each_language_has_its_workbook(example):
    book = load_workbook(example / "site/en/audit.xlsx")
    assert book.sheetnames == [
        *("Findings", "Rates", "All checks", "Inputs", "Sentence counts", "Sentences"),
        *("Itemised charges", "Quantities and indexes", "Old and new"),
    ]
    first = records(book["Findings"])[0]
    assert (first["Severity"].value, first["Arithmetic"].value) == ("Error", "180.00 × 1.10 = 198.00")
    assert "Does not apply" in [row["Verdict"].value for row in records(book["All checks"])]
    assert "lost.pdf" in [row["File"].value for row in records(book["Inputs"])]
