"""`diff`, `rates`, `reconcile` and the CSV with business, wheeling and LP tariffs."""

import csv
import json
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import pytest

import yakkan
from extract.reading import Part, Reading
from tariffs import component_model, index_model, rate_table
from tariffs.base import Model
from tariffs.messages import templates
from tariffs.stored import to_yaml
from tests.business import DATA, business
from tests.samples import write
from verify.diff import compare

BANDS = "plans.0.seasons.0.bands"
INDEXES = "month,cp,mb,fx\n2024-03,600,410,150\n2024-04,620,400,150\n2024-05,700,420,160\n"
FUEL = "from,to,lng\n2024-01,2024-03,90000\n"  # 0.080 × 100 × 1.1 = 8.80 yen more in June


def differences(effect):
    return {int(pair.usage): pair.difference for pair in effect.typical}


def test_every_new_field_has_a_label():
    models = [each for module in (component_model, index_model) for each in vars(module).values()]
    own = [each for each in models if isinstance(each, type) and issubclass(each, Model)]
    own = [each for each in own if each.__module__.endswith("_model")]
    own = [each for each in own if not each.__subclasses__()]  # a base class is never a field's value
    keys = {f"{each.__name__}-{name}".lower().replace("_", "-") for each in own for name in each.model_fields}
    assert keys and keys <= set(templates("verify/diff"))


def test_a_component_is_compared_at_quantities_that_are_named():
    new = business("time-of-day", {f"{BANDS}.0.components.1.price.incl": "5.56"})
    diff = yakkan.diff(business("time-of-day"), new, quantity={"契約夜間使用量": 800})
    (change,), (effect,) = diff.changes, diff.effects
    assert (change.topic, str(change.subject)) == ("rates", "夜間基本料金 / price / with tax")
    assert set(differences(effect).values()) == {800}
    assert "契約夜間使用量 800" in str(effect.basis)


def test_a_moved_limit_shows_the_customer_who_changes_table():
    moved = {f"{BANDS}.0.limits.0.below": "7200", f"{BANDS}.1.limits.0.at_least": "7200"}
    diff = yakkan.diff(business("cng"), business("cng", moved))
    assert [each.topic for each in diff.changes] == ["limits", "limits"]
    moving = {
        each.quantities["前月使用量"]: differences(each)[100] for each in diff.effects if each.moves_bills
    }
    assert set(moving.values()) == {1100} and {500, 599} <= set(moving)  # (121 − 110) × 100


def test_a_rider_and_one_price_of_a_choice():
    changes = {"components.0.choices.1.price.incl": "4500", "components.2.price.incl": "330"}
    diff = yakkan.diff(business("meter"), business("meter", changes))
    found = {
        (each.discount, each.quantities["メーター号数"] > 6, each.rise.difference)
        for each in diff.effects
        if each.rise
    }
    assert found == {(None, True, 100), ("請求書発行手数料", False, 110)}


def test_a_minimum_and_a_dead_band():
    (effect, _) = yakkan.diff(business("cng"), business("cng", {"components.0.price.incl": "3500"})).effects
    assert (effect.rise.difference, effect.per_m3_beyond) == (200, 0)
    diff = yakkan.diff(business("lp"), business("lp", {"adjustment.dead_band.size": "3000"}))
    assert [each.topic for each in diff.changes] == ["adjustment"]
    # 2,990 ÷ 482 = 6.20 yen a m³ no longer counts: 620 yen and tax at 100 m³
    assert [differences(each)[100] for each in diff.effects if each.moves_bills] == [-682]


def test_version_1_could_not_name_the_flow_or_say_that_rates_are_fixed():
    new = business(
        "wheeling", {"components": [], "quantities": [{"name": "契約最大払出ガス量", "role": "flow"}]}
    )
    old = business(
        "wheeling", {"components": [], "quantities": [], "fixed_rates": False, "format_version": 1}
    )
    assert yakkan.diff(old, new).verdict == yakkan.diff(new, old).verdict == "same"


def test_another_part_of_one_file_does_not_vouch_for_what_is_unread():
    files = {"documents": [{"name": "bound.pdf", "sha256": "0" * 64}]}
    unread = {"unread": [{"reason": "unbound", "locations": [{"page": 9, "text": "330円"}]}]}
    first = Reading("bound.pdf#1", business("lamp", {"provenance": files}), part=Part("bound.pdf", 1, 2, ""))
    second = replace(
        first, tariff=business("lamp", {"provenance": files | unread}), part=Part("bound.pdf", 2, 2, "")
    )
    assert (compare(first, second).verdict, compare(second, second).verdict) == ("uncertain", "same")


@pytest.mark.parametrize("name", DATA)
def test_the_csv_reads_back_whole(tmp_path, name):
    text = rate_table.table([business(name)])
    sheet = write(tmp_path / "rates.csv", text)
    assert rate_table.table([yakkan.extract(sheet)]) == text
    assert yakkan.diff(sheet, business(name)).verdict == "same"


@pytest.mark.parametrize(
    ("name", "field", "value"),
    [
        ("meter", "components.0.choices.1.price.incl", "4410"),
        ("meter", "components.3.deducted", False),
        ("matrix", f"{BANDS}.1.limits.1.below", "70"),
        ("lp", "plans.0.seasons.0.marginal", False),
        ("wheeling", "components", []),
    ],
)
def test_a_sheet_differs_in_what_is_new(tmp_path, name, field, value):
    sheet = write(tmp_path / "rates.csv", rate_table.table([business(name)]))
    assert yakkan.diff(sheet, business(name, {field: value})).verdict == "changed"


def test_a_sheet_bills_its_components(tmp_path):
    sheet = write(tmp_path / "rates.csv", rate_table.table([business("meter")]))
    quantity = {"メーター号数": 10, "融雪機台数": 3}
    bill = yakkan.bill(sheet, 50, "2025-01-10", quantity=quantity, discount="長期", base_rates=True)
    assert bill.total == 4400 + 2 * 330 + 50 * 150 - 110


def test_rates_follow_the_indexes(tmp_path):
    found = yakkan.rates(business("lp"), write(tmp_path / "cp.csv", INDEXES))
    # May: (610 × 0.75 + 500 × 0.25) × 150 + 8,000 = 95,375, and 5,375 ÷ 482 = 11.15
    assert [each["unit_rate"] for each in found.rates[:3]] == list(
        map(Decimal, ("651.15", "601.15", "541.15"))
    )
    assert {each["month"] for each in found.rates} == {"2024-05", "2024-06"}
    assert [found.rates[0][name] for name in ("prices_from", "prices_to", "cp")] == [
        "2024-03",
        "2024-04",
        610,
    ]


@pytest.mark.parametrize(("name", "prices"), [("lp", INDEXES), ("matrix", FUEL), ("cng", FUEL)])
def test_the_rates_pass_as_a_notice(run, tmp_path, name, prices):
    call = (
        "rates",
        write(tmp_path / "t.yaml", to_yaml(business(name))),
        "--prices",
        write(tmp_path / "p.csv", prices),
    )
    assert run(*call).status == 0
    result = run(*call, "--against", write(tmp_path / "notice.csv", run(*call, "--format=csv").out))
    assert result.status == 0, result.out


def notice(tmp_path, name, prices, text):
    found = yakkan.rates(
        business(name), write(tmp_path / "p.csv", prices), against=write(tmp_path / "n.csv", text)
    )
    return [(each.quantity, each.status, each.cause) for each in found.comparisons if each.status != "match"]


def test_a_notice_laid_out_as_a_matrix(tmp_path):
    text = "2024年6月検針分 単位料金\n,負荷率75%以上,負荷率75%未満\n"
    text += "倍率600倍以上,98.80,103.80\n倍率600倍未満,108.80,105.00\n"
    assert notice(tmp_path, "matrix", FUEL, text) == [("unit_rate", "differs", "no-adjustment")]


def test_a_notice_with_indexes_blocks_and_a_component(tmp_path):
    text = (
        "2024年5月検針分\n使用量,単位料金,設備料金,CP,為替\n5.0㎥まで,651.15,250,610,150\n"
        "5.0㎥を超え20.0㎥まで,601.15,250,610,150\n20.0㎥を超える分,530,260,610,150\n"
    )
    assert sorted(notice(tmp_path, "lp", INDEXES, text)) == [
        ("component", "differs", "unknown"),
        ("unit_rate", "differs", "no-adjustment"),
    ]


def test_fixed_rates_have_no_months(tmp_path):
    with pytest.raises(yakkan.InputError, match="No fuel cost adjustment applies"):
        yakkan.rates(business("wheeling"), write(tmp_path / "p.csv", FUEL))


def causes(tmp_path, name, text, **terms):
    summary = yakkan.reconcile(
        business(name), write(tmp_path / "bills.csv", text), tmp_path / "out.csv", **terms
    )
    rows = csv.DictReader(Path(summary.output).read_text("utf-8-sig").splitlines())
    return summary.matched, [row["cause"] for row in rows]


def test_reconcile_reads_printed_names_and_finds_swapped_quantities(tmp_path):
    # 33,000 + 11,005; 12,340 + 2,280; 104.30 × 2,000. Swapped: 6,170 + 4,560
    head = "検針日,使用量,契約最大使用量,契約昼間使用量(㎥),NIGHT,請求額\n"
    rows = "".join(f"2024-06-10,2000,10,1000,500,{yen}\n" for yen in (267225, 263335, 264945, 249625))
    terms = {"prices": write(tmp_path / "p.csv", FUEL), "column": {"夜間": "NIGHT"}}
    assert causes(tmp_path, "time-of-day", head + rows, **terms) == (
        1,
        ["quantity", "component", "no-adjustment"],
    )
    with pytest.raises(yakkan.InputError, match=r"契約夜間使用量.*column"):
        causes(tmp_path, "time-of-day", head + rows, base_rates=True)


def test_reconcile_a_matrix_and_a_share_kept_as_a_fraction(tmp_path):
    rows = "".join(
        f"2024-06-10,100,10,{load},{yen}\n" for load, yen in (("75%", 25500), (75, 26000), (0.75, 25500))
    )
    text = "検針日,使用量,契約使用可能量,負荷率,請求額\n" + rows
    assert causes(tmp_path, "matrix", text, base_rates=True, quantity={"倍率": 600}) == (
        1,
        ["table", "unreadable-cell"],
    )


def test_reconcile_blocks_by_index(tmp_path):
    # 2,150 + 3,255 + 3,005 = 8,410, and tax. As one table: 2,150 + 6,011
    text = "検針日,使用量,請求額\n2024-05-10,10.0,9251\n2024-05-10,10.0,8977\n"
    for terms in (
        {"prices": write(tmp_path / "cp.csv", INDEXES)},
        {"index": {"cp": 610, "mb": 410, "fx": 150}},
    ):
        assert causes(tmp_path, "lp", text, **terms) == (1, ["whole-usage"])


def test_reconcile_riders_deemed_usage_and_fixed_rates(run, tmp_path):
    text = (
        "検針日,使用量,メーター号数,割引,請求額\n2024-06-10,10,6号,請求書,3040\n2024-06-10,10,6,請求書,2820\n"
    )
    assert causes(tmp_path, "meter", text, base_rates=True) == (1, ["component"])
    text = "検針日,契約容量,点灯時間,請求額\n2024-06-10,0.1,12,5632\n"  # 36 m³
    assert causes(tmp_path, "lamp", text, base_rates=True) == (1, [])
    bills = write(
        tmp_path / "b.csv",
        "検針日,使用量,契約最大払出ガス量,低圧払出量,請求額\n2024-06-10,400,10,100,29122\n",
    )
    source = write(tmp_path / "t.yaml", to_yaml(business("wheeling")))
    result = run("reconcile", source, bills, "-o", tmp_path / "o.csv", "--format=json")
    assert (result.status, json.loads(result.out)["columns"]["低圧払出量"]) == (0, "低圧払出量")
