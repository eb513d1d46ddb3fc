"""What no person has settled, as the commands and the API show it."""

import csv
import json
import shlex
import sys

import pytest

import yakkan
from tariffs import stored
from tests.samples import tariff as document
from tests.samples import write
from tests.tariffs.test_calculator import BAND, EXCLUSIVE, tariff
from tests.tariffs.test_gaps import to_review, unread

JUNE = "--usage=10", "--period-end=2023-06-15", "--base-rates"
NOTICE = "Sentences to review may bear"
PRICES = "from,to,lng,lpg\n2023-01,2023-03,70000,80000\n2023-02,2023-04,70000,80000\n"
SLIP = {f"{BAND}.1.basic.excl": "1090", "tax.rate": "0.10", "effective": "2020-04-01"}  # 1,100 has 1,000


@pytest.fixture
def saved(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(tmp_path / "prices.csv", PRICES)
    return lambda changes: write(tmp_path / "a.yaml", stored.to_yaml(tariff(changes)))


def test_a_bill_with_nothing_unreviewed_passes_a_strict_run(run, saved):
    done = run("bill", saved(to_review("payment")), *JUNE, "--strict", "--format=json")
    assert (done.status, json.loads(done.out)["unreviewed"]) == (0, [])


def test_a_sentence_is_listed_with_the_total(run, saved):
    source = saved(to_review("rates"))
    done = run("bill", source, *JUNE, "--format=json")
    found = json.loads(done.out)
    assert (done.status, found["total"]) == (0, "2700")
    assert [(each["place"], each["text"]) for each in found["unreviewed"]] == [("line 7", "別に定めます。")]
    assert "[line 7]: 別に定めます。" in run("bill", source, *JUNE).out.partition("Total: 2,700")[2]


@pytest.mark.parametrize("form", ["text", "json"])
def test_a_strict_run_gives_no_total(run, saved, form):
    done = run("bill", saved(to_review("rates")), *JUNE, "--strict", "--format", form)
    assert (done.status, done.out) == (1, "")
    assert "[line 7]: 別に定めます。" in done.err


def test_the_api_lists_and_refuses_alike():
    source = tariff(to_review("rates"))
    (item,) = yakkan.bill(source, 10, "2023-06-15", base_rates=True).unreviewed
    assert (item.kind, item.location.line, str(item.text)) == ("sentence", 7, "別に定めます。")
    with pytest.raises(yakkan.UnreadError, match="別に定めます"):
        yakkan.bill(source, 10, "2023-06-15", base_rates=True, strict=True)


def test_a_document_is_billed_despite_an_unread_item_that_the_bill_does_not_need(tmp_path):
    path = write(tmp_path / "a.txt", document(clause="延滞利息は、1日あたり0.02O4%とします。"))
    assert yakkan.extract(path, allow_unread=True).provenance.unread
    assert yakkan.bill(path, 10, "2024-05-10", base_rates=True).total == 2794  # 770 + 202.40 × 10


@pytest.mark.parametrize(
    ("changes", "spared", "reached", "check"),
    [
        (SLIP, {"usage": 10}, {"usage": 30}, "tax-pair"),
        (
            {
                f"{BAND}.1.up_to": "50",
                f"{BAND}.2": {"over": "50", "basic": {"incl": "600"}, "unit": {"incl": "170"}},
            },
            {"usage": 10},
            {"usage": 30},
            "band-continuity",
        ),
        (
            {f"adjustment.{name}.tax_multiplier": "1.10" for name in ("above", "below")},  # the rate was 8%
            {},
            {"base_rates": False, "average_price": 50_000},
            "adjustment-formula",
        ),
        ({"cover_date": "2015-05-01"}, {}, {"period_end": "2015-04-20"}, "dates"),
    ],
)
def test_an_error_is_listed_on_the_bills_that_use_its_figure(changes, spared, reached, check):
    source, usual = tariff(changes), {"usage": 10, "period_end": "2023-06-15", "base_rates": True}
    assert yakkan.bill(source, **usual | spared, strict=True).unreviewed == ()
    listed = [(each.check, each.id) for each in yakkan.bill(source, **usual | reached).unreviewed]
    assert listed == [(check, each.id) for each in yakkan.verify(source) if each.status == "error"] != []


@pytest.mark.parametrize("beside", [True, False])
def test_a_waived_error_is_settled(run, saved, tmp_path, beside):
    call = "bill", saved(SLIP), "--usage=30", *JUNE[1:]
    (item,) = json.loads(run(*call, "--format=json").out)["unreviewed"]
    assert run(*call, "--strict").status == 1
    text = f"format_version: 1\nwaivers: [{{id: {item['id']}, reason: known}}]"
    file = write(tmp_path / ("a.waivers.yaml" if beside else "w.yaml"), text)
    assert run(*call, "--strict", *([] if beside else ["--waivers", file])).status == 0


def test_a_waived_sentence_is_settled_and_its_neighbour_is_not(run, saved, tmp_path):
    items = [
        {"sentence": {"text": text}, "location": {"line": 7}} for text in ("甲とします。", "乙とします。")
    ]
    source = saved({"provenance.unreviewed": items})
    _, second = (each.id for each in yakkan.verify(source) if each.check == "unread-rule" and each.id)
    write(tmp_path / "a.waivers.yaml", f"format_version: 1\nwaivers: [{{id: {second}, reason: known}}]")
    found = json.loads(run("bill", source, *JUNE, "--format=json").out)
    assert [each["text"] for each in found["unreviewed"]] == ["甲とします。"]


ALWAYS_ZERO = """import sys
for line in sys.stdin:
    print('{"total": 0}', flush=True)
"""


@pytest.mark.parametrize(("scope", "times"), [("adjustment", 1), ("proration", 0)])
@pytest.mark.parametrize("command", ["rates", "against", "vectors", "conform", "reconcile"])
def test_the_other_commands_say_so_once(run, saved, tmp_path, command, scope, times):
    source = saved(to_review(scope))
    write(tmp_path / "bills.csv", "period_end,usage,billed\n2023-06-15,10,2794\n2023-07-15,10,2794\n")
    write(tmp_path / "notice.csv", "month,table,unit_rate\n2023-06,A,209.40\n2023-06,B,189.40\n")
    program = shlex.join([sys.executable, str(write(tmp_path / "zero.py", ALWAYS_ZERO))])
    done = run(
        *{
            "rates": ("rates", source, "--prices=prices.csv"),
            "against": ("rates", source, "--prices=prices.csv", "--against=notice.csv"),
            "vectors": ("vectors", source),
            "conform": ("conform", source, "--run", program, "--tries=0"),
            "reconcile": ("reconcile", source, "bills.csv", "--prices=prices.csv", "-o", "out.csv"),
        }[command]
    )
    assert (done.status, done.err.count(NOTICE), NOTICE in done.out) == (
        int(command == "conform"),
        times,
        False,
    )


@pytest.mark.parametrize("only", [{"months": [6]}, {"until": "2023-06-10"}])
def test_an_unread_month_costs_only_its_own_rates(run, saved, only):
    done = run("rates", saved(unread("adjustment", only=only)), "--prices=prices.csv", "--format=json")
    found = json.loads(done.out)
    assert (done.status, {each["month"] for each in found["rates"]}) == (1, {"2023-07"})
    assert [each["month"] for each in found["omitted"]] == ["2023-06"]


def test_vectors_need_only_what_their_cases_draw_on(run, saved):
    source = saved(unread("discount", only={"discounts": ["長期割"]}))
    assert (run("vectors", source).status, run("vectors", source, "--without=discounts").status) == (1, 0)
    assert run("vectors", saved(unread("rates", only={"until": "2015-04-30"}))).status == 0


def reconciled(run, source, export, *flags):
    write(source.with_name("bills.csv"), export)
    run("reconcile", source, "bills.csv", "-o", "out.csv", *flags)
    with source.with_name("out.csv").open(encoding="utf-8-sig") as file:
        return [(row["row"], row["cause"]) for row in csv.DictReader(file)]


def test_an_unread_rule_that_lapses_in_mid_month_costs_only_the_earlier_rows(run, saved):
    source = saved(unread("adjustment", only={"until": "2023-06-10"}))
    export = "period_end,usage,billed\n2023-06-11,10,2794\n2023-06-10,10,2794\n"
    assert reconciled(run, source, export, "--prices=prices.csv") == [("3", "not-calculable")]


def test_an_unread_discount_costs_only_its_rows(run, saved):
    source = saved(unread("discount", only={"discounts": ["長期割"]}))
    export = "period_end,usage,discount,billed\n2023-06-11,10,セット,2590\n2023-06-11,10,長期,2500\n"
    assert reconciled(run, source, export, "--base-rates") == [("3", "not-calculable")]


def test_reconcile_tells_new_supply_from_continuing_in_the_month_of_a_rise(run, saved):
    rows = "2019-09-25,2019-10-24,first,10,2916\n2019-10-01,2019-10-30,first,10,2970\n"
    export = f"period_start,period_end,period_kind,usage,billed\n{rows}"
    assert reconciled(run, saved(EXCLUSIVE), export, "--base-rates") == []
