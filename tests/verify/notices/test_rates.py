"""`yakkan rates`, and notices checked against it. Figures in the open are worked by hand."""

import csv
import io
import json
from datetime import date

import openpyxl
import pytest

from tests.samples import write
from tests.verify.notices.fictional import PRICE_FILE, TABLES, unit_rate, write_inputs
from verify.notices.summary import NoticeSummary, describe_cause


@pytest.fixture
def inputs(tmp_path):
    return write_inputs(tmp_path)


@pytest.fixture
def against(run, tmp_path):
    def against(content, *flags, side="incl"):
        notice = write(tmp_path / "notice.csv", content)
        result = run("rates", *write_inputs(tmp_path, side), "--against", notice, "--format", "json", *flags)
        summary = NoticeSummary.model_validate_json(result.out)
        assert result.status == int(summary.differing + summary.unchecked > 0)
        return summary

    return against


def test_one_month_in_words(run, inputs):
    # 48,270 × 0.95 + 61,000 × 0.05 = 48,906.5; 0.081 × −110 × 1.1 = −9.801
    status, out, _ = run("rates", *inputs, "--month", "令和6年1月", "--plan", "標準", "--subsidy", "15")
    assert status == 0
    assert "2024-01 標準 冬期  prices of 2023-08 to 2023-10, average 48,910, change -11,000" in out
    assert "A  201.30 − 9.81 − 15.00 = 176.49" in out
    assert "暖房" not in out


@pytest.mark.parametrize("side", ["incl", "excl"])
def test_every_month_plan_and_table_with_subsidies_by_month(run, tmp_path, side):
    flags = ["--subsidy", "2024-01..2024-02=15", "--subsidy", "2024-03=8", "--format", "csv"]
    rows = csv.DictReader(io.StringIO(run("rates", *write_inputs(tmp_path, side), *flags).out))
    assert [(row["month"], row["plan"], row["table"], float(row["unit_rate"])) for row in rows] == [
        (f"2024-0{month}", plan, name, float(unit_rate(base, month, side, subsidy=subsidy)))
        for month, subsidy in ((1, 15), (2, 15), (3, 8), (4, 0))
        for plan in ("標準", "暖房")
        for name, _, _, base in TABLES[plan, "冬期" if month < 4 else "その他期"]
    ]


def test_a_month_that_was_asked_for_and_has_no_prices(run, inputs):
    status, out, err = run("rates", *inputs, "--from", "2024-04", "--to", "2024-05", "--format", "json")
    assert status == 1
    assert {rate["month"] for rate in json.loads(out)["rates"]} == {"2024-04"}
    assert [each["month"] for each in json.loads(out)["omitted"]] == ["2024-05"]
    assert "no row from 2023-12 to 2024-02" in err


def test_gaps_in_the_price_file_are_told(run, inputs):
    write(inputs[2], PRICE_FILE.replace("2023-09,2023-11,71330,80450\n", "").replace("99000", ""))
    status, out, err = run("rates", *inputs)
    assert (status, "2024-02 " in out, "2024-04 " in out) == (0, False, True)
    assert "the first being 2024-02" in err
    assert "2024-03 is left out" in err


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--month", "2025-01"], "no row from 2024-08"),
        (["--month", "January"], "not a month"),
        (["--from", "2024-03", "--to", "2024-01"], "earlier month first"),
        (["--subsidy", "2024-13=5"], "cannot be read"),
        (["--subsidy", "2024-01=5", "--subsidy", "2024-01..2024-02=6"], "two amounts for 2024-01"),
        (["--plan", "業務用"], "Choose from"),
    ],
)
def test_unusable_calls(run, inputs, flags, words):
    status, out, err = run("rates", *inputs, *flags)
    assert (status, out) == (2, "")
    assert words in err


@pytest.mark.parametrize("side", ["incl", "excl"])
def test_its_own_csv_passes(run, tmp_path, against, side):
    own = run("rates", *write_inputs(tmp_path, side), "--subsidy", "2024-02=15", "--format", "csv").out
    summary = against(own, side=side)
    # Each of 18 rows has 6 figures and 2 months of prices; 5 have a subsidy; the rows have 20 limits.
    assert (summary.matched, summary.differing, summary.unchecked) == (18 * 8 + 5 + 20, 0, 0)


@pytest.mark.parametrize(
    ("content", "count"),
    [
        ("month,table,unit_rate\n2024-01,A,191.49\n2024-01,B,160.29\n2024-01,C,140.39\n", 3),
        (
            "お知らせ\n\n検針月,料金表,調整単位料金（税込・円/m³）\n令和6年1月分,料金表Ａ,191.49円\n,B表,160.29\n,c,140.39",
            3,
        ),
        (
            "検針月\t料金表A\t料金表B\tC\tD\tE\n2024/1\t191.49\t160.29\t140.39\t-\t\n2024/4\t\t\t\t231.97\t205.37\n".encode(
                "cp932"
            ),
            5,
        ),
        ("料金表,2024年1月,2024年2月\nA,191.49,211.72\nB,160.29,180.52\nC,140.39,160.62\n", 6),
        ("month,adjustment\n2024-01,△9.81\n2024-01,-9.801\n2024-02,+10.42\n", 3),
        ('検針月,平均原料価格,変動額\n2024-01,"48,910",11000\n2024-03,118950,36000\n2024-03,96000,\n', 5),
    ],
)
def test_layouts_of_a_right_notice(against, content, count):
    summary = against(content, "--plan", "標準")
    assert (summary.matched, summary.differing, summary.unchecked) == (count, 0, 0)


def test_a_notice_for_one_month_before_and_after_subsidy(against):
    content = (
        "契約種別,料金表,単位料金(補助前),単位料金(補助後),備考\n暖房,A,181.59,166.59,\n,B,120.49,105.49,\n"
    )
    summary = against(content, "--month", "2024-01", "--subsidy", "15")
    assert summary.matched == len(summary.comparisons) == 4


def test_a_workbook(run, inputs, tmp_path):
    book = openpyxl.Workbook()
    for row in (
        ["単位料金"],
        [],
        ["plan", "table", date(2024, 1, 1)],
        ["標準", "A", 191.49],
        ["標準", "B", 160.3],
    ):
        book.active.append(row)
    book.save(tmp_path / "notice.xlsx")
    status, out, _ = run("rates", *inputs, "--against", tmp_path / "notice.xlsx")
    assert status == 1
    assert "Row 5, 2024-01 標準 B, unit rate: published 160.3, expected 160.29 (+0.01)" in out


@pytest.mark.parametrize("side", ["incl", "excl"])
@pytest.mark.parametrize(
    ("bug", "month"),
    [
        ("window", 1),
        ("cap", 3),
        ("rate-rounding", 2),
        ("tax-factor", 2),
        ("subsidy", 2),
        ("sign", 1),
        ("no-adjustment", 2),
        ("fuel", 2),
    ],
)
def test_the_likely_cause(against, side, bug, month):
    rates = {name: unit_rate(base, month, side, bug, 15) for name, _, _, base in TABLES["標準", "冬期"]}
    if bug == "rate-rounding":  # rounded up, where the tariff cuts
        rates = {name: rate + 0.01 for name, rate in rates.items()}
    rows = "".join(f"2024-0{month},{name},{float(rate):.2f}\n" for name, rate in rates.items())
    summary = against(f"month,table,rate\n{rows}", "--plan", "標準", "--subsidy", "15", side=side)
    assert [(each.status, each.cause) for each in summary.comparisons] == [("differs", bug)] * 3
    assert str(describe_cause(bug)) != bug


@pytest.mark.parametrize(
    ("rate", "cause"),
    [
        ("176.49", "subsidy"),
        ("160.29", "table"),
        ("201.49", "season"),
        ("181.59", "plan"),
        ("194.19", "unknown"),
    ],
)
def test_other_causes(against, rate, cause):
    found, *others = against(
        f"month,plan,table,rate\n2024-01,標準,A,{rate}\n,,B,160.29\n,,C,140.39"
    ).comparisons
    assert [each.status for each in others] == ["match"] * 2
    assert (found.cause, str(found.expected)) == (cause, "191.49")


def test_rates_with_tax_of_a_tariff_without(against):
    # 201.30 − 8.91 = 192.39, and × 1.1 = 211.629
    content = "month,table,単位料金(税込),単位料金\n2024-01,A,211.629,211.629\n2024-01,A,211.62,192.39\n"
    found = against(content, "--plan", "標準", side="excl").comparisons
    assert [each.cause for each in found if each.table == "A"] == [None, "tax-side", None, None]


def test_a_figure_that_cannot_be_checked_is_never_a_match(against):
    rows = [
        "2024-01,,A,191.49",
        "2024-01,標準,Z,1",
        "2024-09,標準,D,1",
        "13月,標準,A,1",
        "2024-01,標準,A,未定",
        "2024-01,暖房,A,181.59",
        "2024-01,暖房,B,120.49",
    ]
    found = against("\n".join(["month,plan,table,rate", *rows])).comparisons
    found = [each for each in found if each.status != "match" and each.cause != "missing"]
    assert [(each.row, each.status) for each in found] == [(row, "unchecked") for row in range(2, 7)]
    words = ["could be for any of", 'no table "Z"', "no row from", "not a month", "not a number"]
    assert all(word in each.detail for word, each in zip(words, found, strict=True))


@pytest.mark.parametrize(
    ("content", "words"),
    [("a,b\n1,2\n", "no header row"), ("table,rate\nA,1\n", "--month"), ("month,adjustment\n", "no figures")],
)
def test_unusable_notices(run, inputs, tmp_path, content, words):
    status, _, err = run("rates", *inputs, "--against", write(tmp_path / "notice.csv", content))
    assert status == 2
    assert words in err


def test_a_deferred_formula_is_asked_for_with_a_flag_that_the_command_has(run, inputs):
    status, _, err = run("rates", "kawachinagano-attaka", *inputs[1:])
    assert status == 2
    assert "--with" in err
    assert "--base-rates" not in err
