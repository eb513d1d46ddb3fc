"""Business, wheeling and LP bills, against hand arithmetic and retailers' own worked bills."""

import json
from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

import yakkan
from tariffs import rate_table, stored
from tariffs.calculator import Calculator, calculate
from tariffs.components import printed_prices
from tariffs.model import Tariff
from tariffs.request import BaseRates, Request
from tests.business import DATA, business, data, incl
from tests.samples import write

JULY, BASE = "2024-07-10", {"base_rates": True}
DAY_AND_NIGHT = {"contract_flow": 11, "quantity": {"昼間": 4001, "最大需要月": 6000}}
INDEX = {"cp": 600, "mb": 410, "fx": 150}  # (450 + 125) × 150 + 8,000 = 94,250


@pytest.mark.parametrize(
    ("name", "usage", "arguments", "total"),
    [
        ("time-of-day", 5001, BASE | DAY_AND_NIGHT, 581_188),  # 45,106 + 58,487 + 477,595.5
        ("time-of-day", 100, {"lng": 81_000} | DAY_AND_NIGHT, 113_231),  # 103,593 + 96.38 × 100
        # Flow 10, 倍率 600 and 負荷率 76: 11,000 + 5,500 + 90 × 400
        ("matrix", 400, BASE | {"quantity": {"定格": 130, "年間": 6000, "最大需要期": 650}}, 52_500),
        # 2,000 ÷ 12 does not end, and ÷ 200 × 100 it is 83. 倍率 is 200
        ("matrix", 400, BASE | {"contract_flow": 10, "quantity": {"年間": 2000, "最大需要期": 200}}, 56_500),
        ("matrix", 400, BASE | {"quantity": ["使用可能量=10", "倍率=600", "負荷率=74%"]}, 54_500),
        ("cng", 100, BASE | {"quantity": {"前月": 500}}, 11_000),
        ("cng", 100, BASE | {"quantity": {"年換算": 5999}}, 12_100),
        ("cng", 10, BASE | {"quantity": {"前月": 500}}, 3_300),
        ("meter", 101, BASE | {"quantity": {"号数": 6}}, 15_460),
        ("meter", 100, BASE | {"quantity": {"号数": 10}, "discount": ["手数料", "長期"]}, 19_400),
        ("meter", 100, BASE | {"quantity": {"号数": 6, "台数": 3}, "period_end": "2025-01-10"}, 16_980),
        ("lamp", None, BASE | {"quantity": {"容量": "0.25", "時間": 10}}, 11_044),  # 77 m³
        ("wheeling", 1000, {"contract_flow": 20, "quantity": {"低圧": 301}}, 38_253),  # 34,776 + 3,477
        # 4,250 ÷ 482 = 8.81. 2,150 + 3,244 + 8,982 + 1,239 = 15,615, and 1,561 of tax
        ("lp", "22.3", {"index": INDEX}, 17_176),
        ("lp", "22.3", {"average_price": 94_250}, 17_176),
        ("lp", "22.3", {"adjustment": "8.81"}, 17_176),
        ("lp", 5, {"average_price": 88_001}, 5_885),  # within the dead band
        ("lp", 5, {"average_price": 88_000}, 5_861),  # −4.14: 2,150 + 3,179, and 532 of tax
        ("lp", 0, BASE, 2_365),
    ],
)
def test_bills(name, usage, arguments, total):
    bill = yakkan.bill(business(name), usage, **{"period_end": JULY} | arguments)
    assert bill.total == total
    assert all(
        step["title"] and step["arithmetic"] for lang in ("en", "ja") for step in bill.to_dict(lang)["steps"]
    )


@pytest.mark.parametrize(
    ("name", "changes", "arguments", "words"),
    [
        ("time-of-day", {}, BASE, "契約最大使用量.*契約昼間使用量.*契約夜間使用量.*最大需要月使用量"),
        ("cng", {}, BASE | {"quantity": {"負荷率": 70}}, "no quantity.*年換算量, 前月使用量"),
        ("cng", {}, BASE | {"quantity": {"年換算": 70, "前月": 5}}, "given as 70.*comes to 60"),
        ("cng", {}, BASE | {"quantity": "前月"}, "NAME=VALUE"),
        (
            "cng",
            {"plans.0.seasons.0.bands.1.limits.0.at_least": 7000},
            BASE | {"quantity": {"前月": 500}},
            "none applies",
        ),
        ("matrix", {}, BASE | {"contract_flow": 0, "quantity": {"年間": 1, "負荷率": 1}}, "is 0"),
        ("wheeling", {}, {"contract_flow": 1, "quantity": {"低圧": 31}}, "more than the whole usage"),
        ("lp", {}, {"index": {"cp": 600}}, "mb=VALUE.*fx=VALUE"),
        ("lp", {}, {}, "cp=VALUE"),
        ("lp", {"plans.0.seasons.0.bands.1.over": 6}, BASE, "starts at 6"),
    ],
)
def test_refusals(name, changes, arguments, words):
    with pytest.raises(yakkan.YakkanError, match=words) as refusal:
        yakkan.bill(business(name, changes), 30, JULY, **arguments)
    assert refusal.value.exit_status == 2


@pytest.mark.parametrize("in_basic_charge", [False, True])
def test_a_calculator_that_is_used_again_follows_the_usage(in_basic_charge):
    by_usage = {"name": "保安料", "quantity": "usage", "part": "basic", "price": {"excl": "3"}}
    tariff = Tariff.model_validate(DATA["lp"] | ({"components": [by_usage]} if in_basic_charge else {}))
    request = Request(Decimal(0), date(2024, 7, 10), BaseRates())
    calculator = Calculator(tariff, request)
    for usage in map(Decimal, ("22.3", "1", "2.5", "23")):
        assert calculator.bill(usage) == calculate(tariff, replace(request, usage=usage))


def test_a_price_file_gives_each_index_for_its_own_months(run, tmp_path):
    prices = write(tmp_path / "p.csv", "年月,CP,MB,為替\n2024-05,580,410,140\n2024-06,620,999,150\n")
    source = write(tmp_path / "lp.yaml", stored.to_yaml(business("lp")))
    flags = "--usage=22.3", f"--period-end={JULY}", "--format=json"
    assert json.loads(run("bill", source, *flags, "--prices", prices).out)["total"] == "17176"
    indexes = "--index=cp=600", "--index=mb=410", "--index=fx=150"
    assert json.loads(run("bill", source, *flags, *indexes).out)["total"] == "17176"


def published(side, basic, limits, rates, *, marginal=True, **fields):
    bands = [
        {"over": over, "up_to": up_to, "basic": {side: basic}, "unit": {side: rate}}
        for over, up_to, rate in zip([None, *limits], [*limits, None], rates, strict=True)
    ]
    return Tariff.model_validate(
        data("料金表", bands, side, {"marginal": marginal}, usage_step="0.1", **fields)
    )


HALF_UP = {"unit": 1, "mode": "half-up"}


@pytest.mark.parametrize(
    ("tariff", "usage", "total"),
    [
        # https://sugai-gas.com/lpgas_price.html
        (
            published(
                "excl", 2000, [10, 20, 30], [674, 664, 654, 644], tax={"basis": "excl", "rounding": HALF_UP}
            ),
            12,
            11_075,
        ),
        # http://itanen.com/lpgas-price, its first three blocks
        (
            published("incl", 2200, ["4.7", "9.4"], [913, 902, 880], part_roundings={"block": HALF_UP}),
            8,
            9_468,
        ),
        # https://ngw.co.jp/gas/lpgas
        (published("incl", 2100, [5, 10], [770, 760, 750]), 7, 7_470),
        (published("incl", 2300, [5, 10], [790, 770, 760]), 7, 7_790),
        # http://www.ohsone.com/a10.html
        (published("excl", 1800, [50], [450, 420]), 10, 6_930),
        # https://fukuoka-syouten.com/service/gas
        (published("incl", 1980, [10, 25, 50], [858, 792, 726, 704], marginal=False), 5, 6_270),
        (published("incl", 1980, [10, 25, 50], [858, 792, 726, 704], marginal=False), 15, 13_860),
    ],
)
def test_published_lp_bills(tariff, usage, total):
    assert yakkan.bill(tariff, usage, JULY, **BASE).total == total


def test_a_published_bill_with_a_rider():
    """https://www.ogakigas.co.jp/ryokin/i-gas/"""
    bands = [
        {"up_to": 20, "basic": incl("845.90"), "unit": incl("235.40")},
        {"over": 20, "up_to": 200, "basic": incl("1615.90"), "unit": incl("196.90")},
    ]
    rider = {"name": "口座振替割引", "price": incl(110), "optional": True, "deducted": True}
    tariff = Tariff.model_validate(data("一般料金", bands, components=[rider]))
    assert yakkan.bill(tariff, 29, JULY, discount="口座", **BASE).total == 7_216


def test_a_document_of_riders_is_billed_on_the_general_tables():
    rider = {"tax": {"basis": "excl"}, "components": [{"name": "保守料", "price": {"excl": 650}}]}
    bill = yakkan.bill(Tariff.model_validate(rider), 5, JULY, general=business("lp"), **BASE)
    assert bill.total == 6_600  # 1,900 + 250 + 650 + 3,200, and tax


@pytest.mark.parametrize("name", DATA)
def test_stored_data_opens_whole(name, tmp_path):
    assert stored.loads(stored.to_yaml(business(name)), Tariff, tmp_path) == business(name)


def test_each_price_is_listed_once_with_its_path():
    found = {path: price.excl for _, path, price in printed_prices(business("lp"))}
    assert (len(found), found["components.0.price"]) == (5, Decimal(250))


def test_the_csv_has_the_basic_charge_on_each_block_and_new_columns_at_the_end():
    header, _, second, _ = rate_table.table([business("lp")]).splitlines()
    assert header.split(",") == [*rate_table.COLUMNS, "marginal", "設備料金_excl"]
    assert second == ",,,5.0,20.0,,1900,,590,,,1,250"


def test_a_household_tariff_dumps_no_key_of_the_wider_model():
    dumped = yakkan.extract("daibu-yukadan").model_dump_json(exclude={"provenance"})
    keys = ("components", "quantities", "groups", "limits", "marginal", "no_basic", "index", "divisor")
    assert [key for key in keys if f'"{key}"' in dumped] == []
