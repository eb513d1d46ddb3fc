import csv
import io
import json
from datetime import date
from decimal import Decimal, localcontext

import pytest

from tariffs.errors import TariffFaultError, UnreadError
from tariffs.stored import to_yaml
from tests.verify.vectors.tariffs import CITY, DATA, bands, suite, tariff
from verify.vectors.calendar import Calendar
from verify.vectors.formats import as_csv, as_json_lines
from verify.vectors.protocol import input_of
from verify.vectors.suite import build


def inputs(vectors, topic=""):
    return [input_of(vector.request) for vector in vectors if vector.id.startswith(topic)]


def saved(tmp_path, name, **changes):
    path = tmp_path / f"{name}.yaml"
    path.write_text(to_yaml(tariff(name, **changes)), "utf-8")
    return path


def test_both_sides_of_each_limit_in_the_metering_unit():
    assert {"8.0", "8.1"} <= {case["usage"] for case in inputs(suite("estate").vectors, "limit")}
    assert {"0", "20", "21", "80", "81"} <= {case["usage"] for case in inputs(suite("city").vectors, "limit")}


def test_both_sides_of_each_season_edge():
    days = {case["period_end"] for case in inputs(suite("city").vectors, "season")}
    assert {"2023-11-30", "2023-12-01", "2024-03-31", "2024-04-01"} <= days


def test_deferred_months_and_formula_are_left_out_and_said_to_be():
    business = suite("business")
    assert {int(case["period_end"][5:7]) for case in inputs(business.vectors)} == set(range(4, 12))
    assert all("adjustment" in case for case in inputs(business.vectors))
    assert [note.key for note in business.notes()[:2]] == ["deferred-months", "no-formula"]


def test_a_formula_without_weights_is_given_the_average():
    adjustment = {**CITY["adjustment"], "weights": []}
    vectors = build(tariff("business", adjustment=adjustment)).vectors
    assert all("average_price" in case for case in inputs(vectors))
    assert max(vector.bill.average_price for vector in vectors) == 125_000


def test_parts_can_be_left_out():
    vectors = build(
        tariff("city"), without=("formula", "discounts", "payment", "proration", "subsidy")
    ).vectors
    assert {name for case in inputs(vectors) for name in case} == {
        "plan",
        "usage",
        "period_end",
        "adjustment",
    }


@pytest.mark.parametrize("name", DATA)
def test_ids_are_unique_and_purposes_read_in_both_languages(name):
    vectors = suite(name).vectors
    assert len({vector.id for vector in vectors}) == len(vectors)
    assert all(vector.purpose.render("ja") != vector.purpose.render("en") for vector in vectors)


def test_the_same_bytes_whatever_the_callers_decimal_context():
    with localcontext(prec=5):
        again = build(tariff("business"))
    assert as_csv(again.vectors, "en") == as_csv(suite("business").vectors, "en")


def test_the_month_of_a_tax_rise_and_the_transition_are_avoided():
    revised = tariff("business", effective="2019-04-01", transition={"end": "2019-05-31"})
    calendar = Calendar.of(revised)
    assert [calendar.day(month, 31) for month in (5, 6, 10)] == [
        date(2020, 5, 31),
        date(2019, 6, 30),
        date(2020, 10, 31),
    ]


def test_a_gap_between_bands_is_refused():
    gappy = bands("incl", ("20", "800", "200"), (None, "1200", "180"))
    gappy[1]["over"] = "25"
    with pytest.raises(TariffFaultError, match="21 m³"):
        build(tariff("business", plans=[{"seasons": [{"bands": gappy}]}]))


def test_an_unread_rule_is_refused_unless_its_part_is_left_out():
    doubtful = tariff("business", provenance={"unread": [{"reason": "unbound", "affects": "discount"}]})
    with pytest.raises(UnreadError):
        build(doubtful)
    assert build(doubtful, without=["discounts"]).vectors


def test_a_name_never_becomes_a_formula_but_a_negative_figure_stays_one():
    plans = [{**DATA["business"]["plans"][0], "name": name} for name in ("=1+1", "@A1")]
    rows = list(csv.DictReader(io.StringIO(as_csv(build(tariff("business", plans=plans)).vectors, "en"))))
    assert {row["plan"] for row in rows} == {"'=1+1", "'@A1"}
    assert not any(row["purpose"].startswith(("=", "@")) for row in rows)
    assert min(Decimal(row["adjustment"]) for row in rows) < 0


def test_a_vector_is_a_call_of_bill(run, tmp_path):
    source = saved(tmp_path, "city")
    records = [json.loads(line) for line in as_json_lines(suite("city").vectors, "en").splitlines()]
    for record in {record["id"].split("-")[0]: record for record in records}.values():
        case = record["input"]
        if "prices" in case:
            rows = [",".join(case["prices"][0]), *(",".join(row.values()) for row in case["prices"])]
            (tmp_path / "prices.csv").write_text("\n".join(rows), "utf-8")
            case["prices"] = tmp_path / "prices.csv"
        flags = [f"--{name.replace('_', '-')}={value}" for name, value in case.items()]
        bill = json.loads(run("bill", source, *flags, "--format", "json").out)
        assert record["expected"].items() <= bill.items()


def test_the_command_writes_csv_for_excel_and_json_lines(run, tmp_path):
    source = saved(tmp_path, "business")
    printed = run("vectors", source)
    assert (printed.status, printed.out[:18]) == (0, "format_version,id,")
    assert "general terms" in printed.err
    run("vectors", source, "-o", tmp_path / "cases.csv")
    assert (tmp_path / "cases.csv").read_bytes() == printed.out.encode("utf-8-sig")
    run("vectors", source, "-o", tmp_path / "cases.jsonl", "--from", "2030-04-01")
    first = json.loads((tmp_path / "cases.jsonl").read_text("utf-8").splitlines()[0])
    assert first["input"]["period_end"] == "2030-04-15"
    assert first["expected"]["total"] == "15874"  # 5,500.00 + 1,037.41 × 10


@pytest.mark.parametrize("start", ["2020-01-01", "9999-12-01"])
def test_a_year_in_which_there_are_no_bills(run, tmp_path, start):
    status, out, err = run("vectors", saved(tmp_path, "business"), "--from", start)
    assert (status, out, err.count("\n")) == (2, "", 1)


def test_the_command_does_not_write_over_its_source(run, tmp_path):
    source = saved(tmp_path, "business")
    before = source.read_bytes()
    assert run("vectors", source, "-o", source).status == 2
    assert source.read_bytes() == before
