"""A fictional issuer's tariff and prices, and a billing program that shares nothing with the calculator."""

import json
from fractions import Fraction
from math import ceil, floor

from tests.samples import write

# By plan and season: each table's name, upper limit, basic charge and unit rate.
TABLES = {
    ("標準", "冬期"): [
        ("A", 20, "770.00", "201.30"),
        ("B", 80, "1210.00", "170.10"),
        ("C", None, "2900", "150.20"),
    ],
    ("標準", "その他期"): [("D", 20, "770.00", "211.30"), ("E", None, "1300.00", "184.70")],
    ("暖房", "冬期"): [("A", 20, "880.00", "191.40"), ("B", None, "2100.00", "130.30")],
    ("暖房", "その他期"): [("D", None, "990.00", "176.50")],
}
WINTER = [12, 1, 2, 3]
BASE, CAP = 60_000, 96_000
# LNG and LPG for each reading month of 2024: below the base price, above it, and above the cap.
PRICES = {1: (48_270, 61_000), 2: (71_330, 80_450), 3: (120_000, 99_000), 4: (83_950, 70_010)}
PRICE_FILE = """from,to,lng,lpg
2023-08,2023-10,48270,61000
2023-09,2023-11,71330,80450
2023-10,2023-12,120000,99000
2023-11,2024-01,83950,70010
"""


def write_inputs(folder, side="incl"):
    """The arguments that name the tariff and its prices."""

    def season(plan, name):
        tables = TABLES[plan, name]
        bands = [
            {"name": table, "over": over, "up_to": limit, "basic": {side: basic}, "unit": {side: unit}}
            for (table, limit, basic, unit), over in zip(
                tables, [None, *(t[1] for t in tables)], strict=False
            )
        ]
        months = [month for month in range(1, 13) if (month in WINTER) == (name == "冬期")]
        return {"name": name, "months": months, "bands": bands}

    branch = {"coefficient": "0.081", "tax": "factor" if side == "incl" else "none"}
    tariff = {
        "format_version": 1,
        "issuer": "朝凪ガス株式会社",
        "effective": "2023-04-01",
        "tax": {"basis": side, "rate": "0.10"},
        "plans": [
            {"name": p, "seasons": [season(p, "冬期"), season(p, "その他期")]} for p in ("標準", "暖房")
        ],
        "adjustment": {
            "base_price": BASE,
            "cap": CAP,
            "weights": [{"fuel": "lng", "weight": "0.95"}, {"fuel": "lpg", "weight": "0.05"}],
            "above": {"sign": "+", **branch},
            "below": {"sign": "-", **branch},
        },
        "discounts": [{"name": "乾燥割引", "rate": "0.05", "cap": "1100", "at_zero_usage": False}],
        "payment": {"early_days": 20, "late_rate": "0.03"},
    }
    source = write(folder / "tariff.json", json.dumps(tariff))
    return [source, "--prices", write(folder / "prices.csv", PRICE_FILE)]


def unit_rate(base, month, side="incl", bug=None, subsidy=0):
    lng, lpg = PRICES[month % 4 + 1 if bug == "window" else month][:: -1 if bug == "fuel" else 1]
    average = floor(Fraction(95 * lng + 5 * lpg, 1000) + Fraction(1, 2)) * 10
    steps = int(Fraction((average if bug == "cap" else min(average, CAP)) - BASE, 100))
    amount = Fraction("0.081") * steps * (Fraction("1.1") if (side == "incl") != (bug == "tax-factor") else 1)
    amount *= {"sign": -1, "no-adjustment": 0}.get(bug, 1)
    if bug == "rate-rounding":
        amount = Fraction(int(amount * 100), 100)
    if side == "excl":
        subsidy = Fraction(ceil(subsidy / Fraction("1.1") * 100), 100)
    return Fraction(floor((Fraction(base) + amount) * 100), 100) - (0 if bug == "subsidy" else subsidy)


def total(month, usage, plan="標準", discount=False, late=False, days=30, side="incl", bug=None, subsidy=0):
    winter = (month in WINTER) != (bug == "season")
    tables = TABLES["暖房" if bug == "plan" else plan, "冬期" if winter else "その他期"]
    share = Fraction(days, 30) if not 24 < days < 36 and bug != "proration" else 1
    monthly = usage / share + Fraction(bug == "band-limit", 1000)
    _, _, basic, base = (
        tables[0] if bug == "table" else next(t for t in tables if not t[1] or monthly <= t[1])
    )
    exact = (
        Fraction(floor(Fraction(basic) * share * 100), 100)
        + unit_rate(base, month, side, bug, subsidy) * usage
    )
    if bug == "marginal-blocks":
        rates = (next(t[3] for t in tables if not t[1] or m3 < t[1]) for m3 in range(usage))
        exact = Fraction(tables[0][2]) + sum(unit_rate(rate, month, side, None, subsidy) for rate in rates)
    charge = floor(exact + {"rounding": Fraction(1, 2), "floating-point": Fraction(-1, 10**9)}.get(bug, 0))
    if discount != (bug == "discount") and (usage or bug == "discount-at-zero"):
        off = (ceil if bug == "discount-rounding" else floor)(Fraction(charge, 20))
        charge -= off if bug == "discount-cap" else min(off, 1100)
    if late != (bug == "late"):
        charge = charge * 103 // 100
    taxed = bug == "tax-twice" or (side == "excl" and bug != "tax-missing")
    return charge + charge * (8 if bug == "tax-rate" else 10) // 100 * taxed
