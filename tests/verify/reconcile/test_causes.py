"""Exports of an independent billing program: right, or with one bug."""

from datetime import date, timedelta
from itertools import product

import pytest

from tests.verify.notices.fictional import total

USAGES = (0, 7, 20, 21, 50, 80, 100, 233)
TERMS = [(False, False, 30), (True, False, 31), (False, True, 29), (True, True, 30), (False, False, 14)]
BUGS = (
    *("window", "cap", "rate-rounding", "tax-factor", "subsidy", "sign", "no-adjustment", "fuel"),
    *("table", "band-limit", "season", "plan", "marginal-blocks", "rounding", "floating-point"),
    *("discount", "discount-cap", "discount-at-zero", "discount-rounding", "late", "proration"),
)


def export(side, bug):
    """The file, and the rows in it that are wrong, with their differences."""
    lines, wrong = ["period_start,period_end,usage,discount,late,billed"], {}
    months = (1, 2, 3) if bug == "window" else (1, 2, 3, 4)
    for month, usage, (discount, late, days) in product(months, USAGES, TERMS):
        terms = {"discount": discount, "late": late, "days": days, "side": side, "subsidy": 15}
        if bug == "marginal-blocks" and days < 25:
            continue
        billed, end = total(month, usage, bug=bug, **terms), date(2024, month, 1 + usage % 27)
        lines.append(
            f"{end - timedelta(days=days - 1)},{end},{usage},{'乾燥' * discount},{int(late)},{billed}"
        )
        if difference := billed - total(month, usage, **terms):
            wrong[len(lines)] = difference
    return "\n".join(lines), wrong


@pytest.mark.parametrize("side", ["incl", "excl"])
def test_a_right_program_has_nothing_to_answer_for(reconcile, side):
    found = reconcile(export(side, None)[0], "--subsidy", "15", side=side)
    assert (found.status, found.counts) == (0, (160, 0, 0))


@pytest.mark.parametrize(
    ("side", "bug"),
    [
        *(("incl", bug) for bug in (*BUGS, "tax-twice")),
        # Without a tax factor the downward adjustment is a whole number of sen, and needs no rounding.
        *(("excl", bug) for bug in (*BUGS, "tax-missing", "tax-rate") if bug != "rate-rounding"),
    ],
)
def test_each_wrong_row_is_found_and_its_bug_is_named(reconcile, side, bug):
    content, wrong = export(side, bug)
    found = reconcile(content, "--subsidy", "15", side=side)
    assert found.status == 1
    assert {int(row["row"]): int(row["difference"]) for row in found.rows} == wrong
    assert found.summary.overcharged == sum(yen for yen in wrong.values() if yen > 0)
    assert found.summary.undercharged == -sum(yen for yen in wrong.values() if yen < 0)
    assert found.summary.causes[0].cause == bug
    assert [row for row in found.rows if bug not in [row["cause"], *row["other_causes"].split()]] == []


def test_an_amount_that_nothing_explains(reconcile):
    found = reconcile("period_end,usage,billed\n2024-01-05,30,-123456\n")
    assert [(row["cause"], row["expected"]) for row in found.rows] == [("unknown", "6018")]
