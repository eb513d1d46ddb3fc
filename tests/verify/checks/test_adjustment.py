import pytest

from extract.sources import with_general
from tests.documents import read
from tests.verify.checks.samples import changed, data, findings, only, statuses

FACTOR = "×(1+消費税率)"
OPTIONAL = """暖房契約 選択約款
2021年4月1日実施
霧ヶ浦ガス株式会社
1. 料金
単位料金の調整は、ガス小売供給約款によります。
別表 料金表(税込)
| 基本料金 | 2,200.00円 |
| 基準単位料金 | 150.00円 |
"""


@pytest.mark.parametrize(
    ("old", "new", "status", "said"),
    [
        ("-0.082", "+0.082", "error", 'below the base price, the formula has "+"'),
        ("-0.082", "-0.028", "error", "0.082 / 100 for a rise and 0.028 / 100 for a fall"),
        (
            "=基準平均原料価格-平均原料価格",
            "=平均原料価格-基準平均原料価格",
            "error",
            "should be base − average",
        ),
        (f"{FACTOR}\n(2)", "\n(2)", "error", "no tax factor for a rise"),
        (FACTOR, "", "error", "include tax, but the adjustment has no tax factor"),
        (FACTOR, "×1.08", "error", "multiplies by 1.08"),
        ("0.082", "0.032", "warning", "0.032 yen for 100 yen a tonne, is unusual"),
        ("0.0507", "0.5007", "warning", "add up to 1.4519"),
        ("70,130", "70,131", "warning", "not a multiple of 10 yen"),
    ],
)
def test_a_faulty_formula(old, new, status, said):
    assert said in only(changed(old, new), "adjustment-formula", status)


def test_a_tax_factor_on_rates_before_tax():
    assert "taxed twice" in only(changed("合計(税込)", "合計(税抜)"), "adjustment-formula", "error")


def test_a_coefficient_that_evidently_holds_tax_needs_no_factor():
    assert not findings(changed(FACTOR, "", "0.082", "0.0902"), "adjustment-formula")


def test_a_rate_that_is_or_turns_negative():
    assert "negative" in only(data([(None, "800", "-1")]), "adjustment-formula", "error")
    # 70,130 − 20 ÷ (0.082 × 1.1) × 100
    assert "below 47,957 yen" in only(changed("163.90", "20.00"), "adjustment-formula", "warning")


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("前年9月から", "前年8月から", "it would be September (前年) to November (前年)"),
        ("から当年2月", "から前年2月", "The window for May"),
        ("当年7月から", "前年7月から", "The window for December"),
    ],
)
def test_a_window_out_of_step(old, new, said):
    assert said in only(changed(old, new), "adjustment-window", "error")


def test_a_month_with_two_windows_leaves_another_with_none():
    none, two = (str(each.message) for each in findings(changed("(6) 6月", "(6) 7月"), "adjustment-window"))
    assert "no window for June" in none
    assert "more than one window for July" in two


def test_a_thirteenth_month():
    assert set(statuses(changed("前年9月から", "前年13月から"), "adjustment-window")) == {"error"}


@pytest.mark.parametrize(
    ("months", "status"), [("5か月前から3", "pass"), ("4か月前から2", "note"), ("6か月前から3", "warning")]
)
def test_windows_given_as_an_offset(months, status):
    text = (
        changed().partition("別表第2 ")[0]
        + f"別表第2 算定期間\n平均原料価格は検針月の{months}か月前までのものとします。"
    )
    assert statuses(text, "adjustment-window") == [status]


@pytest.mark.parametrize(
    ("cap", "status"),
    [
        ("112,200", "pass"),
        ("140,260", "note"),
        ("112,220", "warning"),
        ("121,210", "warning"),
        ("12,210", "error"),
    ],
)
def test_the_cap_against_the_base_price(cap, status):
    assert statuses(changed("112,210", cap), "adjustment-cap") == [status]


@pytest.mark.parametrize("then", ["を上限とし、これを超えるときは", "を上回る月は、平均原料価格を"])
def test_two_caps(then):
    text = changed("を上限とします。", f"{then}112,120円とします。")
    assert set(statuses(text, "adjustment-cap")) == {"error"}


def test_a_deferred_formula_is_skipped_and_then_checked_in_the_general_terms():
    assert statuses(OPTIONAL, "adjustment-formula") == ["skipped"]
    assert statuses(with_general(read(OPTIONAL), read(changed())), "adjustment-formula") == ["pass"]
    faulty = with_general(read(OPTIONAL), read(changed("-0.082", "+0.082")))
    assert only(faulty, "adjustment-formula", "error").startswith("In the general terms: ")
