"""A billing program for the example tariff tsukimino-general-2024, with the standard library alone.

yakkan conform examples/documents/tsukimino-general-2024.pdf --run "python examples/billing/billing.py"
"""

import json
import sys
from datetime import date, timedelta
from fractions import Fraction
from math import floor, inf, trunc

# Name, usage up to, basic charge, base unit rate. All prices include tax.
TABLES = [
    ("A", 15, Fraction("880.00"), Fraction("222.64")),
    ("B", 60, Fraction("1210.00"), Fraction("200.64")),
    ("C", 200, Fraction("1870.00"), Fraction("189.64")),
    ("D", inf, Fraction("3630.00"), Fraction("180.84")),
]
TAX = Fraction("0.10")
WEIGHTS = {"lng": Fraction("0.9520"), "lpg": Fraction("0.0530")}
BASE_PRICE, CAP, COEFFICIENT = 91_300, 146_080, Fraction("0.083")
DUE_DAYS, GRACE_DAYS, DAILY_INTEREST = 30, 10, Fraction("0.000274")

# The holidays that fall on weekdays, from May 2024 to August 2025. A real system has a calendar.
HOLIDAYS = """
    2024-05-03 2024-05-06 2024-07-15 2024-08-12 2024-09-16 2024-09-23 2024-10-14 2024-11-04 2024-12-31
    2025-01-01 2025-01-02 2025-01-03 2025-01-13 2025-02-11 2025-02-24 2025-03-20 2025-04-29 2025-05-05
    2025-05-06 2025-07-21 2025-08-11
"""


def cut_to_sen(yen):
    return Fraction(floor(yen * 100), 100)


def adjustment(case, end):
    """Yen a cubic metre. Month M uses the fuel prices of the three months that end with M-3."""
    prices = case
    if "prices" in case:
        year, month = divmod(end.year * 12 + end.month - 1 - 3, 12)
        prices = next(row for row in case["prices"] if row["to"] == f"{year}-{month + 1:02}")
    weighted = sum(Fraction(prices[fuel]) * weight for fuel, weight in WEIGHTS.items())
    average = min((weighted + 5) // 10 * 10, CAP)
    return COEFFICIENT * trunc(Fraction(average - BASE_PRICE, 100)) * (1 + TAX)


def share_of_month(case, end):
    if "period_start" not in case:
        return 1
    days = (end - date.fromisoformat(case["period_start"])).days + 1
    short = 24 if case["period_kind"] == "regular" else 29
    return 1 if short < days < 36 else Fraction(days, 30)


def due_date(billed_on):
    day = billed_on + timedelta(days=DUE_DAYS)
    while day.weekday() >= 5 or day.isoformat() in HOLIDAYS:
        day += timedelta(days=1)
    return day


def bill(case):
    usage, end = Fraction(case["usage"]), date.fromisoformat(case["period_end"])
    share = share_of_month(case, end)
    table, _, basic, rate = next(row for row in TABLES if usage / share <= row[1])
    rate = cut_to_sen(rate + adjustment(case, end)) - Fraction(case.get("subsidy", 0))
    total = floor(cut_to_sen(basic * share) + rate * usage)
    tax = floor(total * TAX / (1 + TAX))
    due = due_date(date.fromisoformat(case.get("billed_on", case["period_end"])))
    days_late = (date.fromisoformat(case["paid_on"]) - due).days if "paid_on" in case else 0
    interest = floor((total - tax) * days_late * DAILY_INTEREST) if days_late > GRACE_DAYS else 0
    return {"table": table, "total": total, "tax": tax, "interest": interest, "due_date": due.isoformat()}


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(bill(json.loads(line))), flush=True)
