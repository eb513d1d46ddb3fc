"""Exports of an independent billing program, under seasonal and combined discounts and rounded parts."""

import csv
import json
from itertools import product

import pytest

from tests.samples import write
from tests.verify.vectors.biller import Biller
from tests.verify.vectors.tariffs import data


@pytest.mark.parametrize(
    ("name", "bug", "cause"),
    [
        ("seasonal", "first discount season all year", "discount"),
        ("seasonal", "missed seasonal cap", "discount-cap"),
        ("seasonal", "discount on the whole charge", "discount"),
        ("seasonal", "< for ≤", "band-limit"),
        ("rates", "missed highest rate", "discount-cap"),
        ("rates", "missed combined cap", "discount-cap"),
        ("in-turn", "discounts simply added", "discount"),
        ("largest", "discounts simply added", "discount"),
        ("flow-and-volume", "volume charge not rounded", "rounding"),
        ("flow", "flow charge not rounded", "rounding"),
        ("basic", "basic charge not rounded", "rounding"),
    ],
)
def test_each_wrong_row_is_found_with_its_cause(run, tmp_path, name, bug, cause):
    tariff = data(name)
    names = [each["name"] for each in tariff.get("discounts", [])]
    lines, wrong = ["period_end,usage,discount,contract_flow,billed"], []
    months = (1, 4, 7) if name == "seasonal" else (7,)
    for month, usage, discount in product(
        months, (0, 7, 20, 33, 400), dict.fromkeys(["", *names, ";".join(names)])
    ):
        case = {"period_end": f"2024-{month:02}-15", "usage": usage, "discount": discount, "contract_flow": 7}
        right, billed = (Biller(tariff, each)(case | {"adjustment": "0"})["total"] for each in (None, bug))
        lines.append(",".join(map(str, [*case.values(), billed])))
        wrong += [len(lines)] * (billed != right)
    source, bills = (
        write(tmp_path / "a.json", json.dumps(tariff)),
        write(tmp_path / "b.csv", "\n".join(lines)),
    )
    assert run("reconcile", source, bills, "--base-rates", "-o", tmp_path / "out.csv").status == 1
    with (tmp_path / "out.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert [int(row["row"]) for row in rows] == wrong
    assert [row for row in rows if cause not in [row["cause"], *row["other_causes"].split()]] == []
