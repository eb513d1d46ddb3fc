"""Tariffs of fictional issuers that have, between them, every feature that vectors are made for."""

from functools import cache

from tariffs.model import Tariff
from tariffs.stored import as_data
from verify.vectors.suite import build

DOWN = {"unit": "1", "mode": "down"}


def bands(side, *rows):
    """Each row is (up to, basic charge, unit rate)."""
    lowers = [None, *(row[0] for row in rows)]
    return [
        {"name": name, "over": over, "up_to": up_to, "basic": {side: basic}, "unit": {side: unit}}
        for name, over, (up_to, basic, unit) in zip("ABCDEF", lowers, rows, strict=False)
    ]


def formula(base_price, coefficient, tax, **weights):
    return {
        "base_price": base_price,
        "weights": [{"fuel": fuel, "weight": weight} for fuel, weight in weights.items()],
        "above": {"sign": "+", "coefficient": coefficient, "tax": tax},
        "below": {"sign": "-", "coefficient": coefficient, "tax": tax},
    }


SUMMER = bands("incl", ("20", "812.35", "203.17"), ("80", "1245.60", "181.52"), (None, "2103.90", "170.79"))
WINTER = bands("incl", ("20", "812.35", "203.17"), (None, "2012.10", "143.19"))

CITY = {
    "issuer": "霧ヶ丘ガス",
    "effective": "2023-04-01",
    "tax": {"basis": "incl", "rate": "0.10"},
    "plans": [
        {
            "name": "暖房一種",
            "seasons": [
                {"name": "夏期", "months": [4, 5, 6, 7, 8, 9, 10, 11], "bands": SUMMER},
                {"name": "冬期", "months": [12, 1, 2, 3], "bands": WINTER},
            ],
        },
        {"name": "暖房二種", "seasons": [{"bands": bands("incl", (None, "2750.00", "131.43"))}]},
    ],
    "adjustment": formula("71230", "0.082", "factor", lng="0.9417", lpg="0.0622")
    | {"cap": "125000", "fuel_rounding": {"unit": "10", "mode": "half-up"}},
    "discounts": [{"name": "乾燥割", "rate": "0.07", "cap": "2095", "at_zero_usage": False}],
    "payment": {"due_days": 30, "interest": {"rate": "0.000274", "grace_days": 10, "base": "excl"}},
    "proration": {"short": 24, "long": 36, "end_short": 29, "end_long": 36},
}

ESTATE = {
    "issuer": "椎の木台プロパン",
    "effective": "2021-06-01",
    "usage_step": "0.1",
    "tax": {"basis": "excl", "rate": "0.10"},
    "plans": [
        {"seasons": [{"bands": bands("excl", ("8.0", "1150", "488.37"), (None, "1620.50", "429.61"))}]}
    ],
    "adjustment": formula("64380", "0.206", "none", propane="1"),
    "discounts": [{"name": "口座割", "amount": "50"}, {"name": "暖房割", "per_m3": "12.35", "cap": "900"}],
    "payment": {"early_days": 20, "late_rate": "0.03"},
}

FLOW_BAND = {"basic": {"incl": "5500.00"}, "unit": {"incl": "98.76"}, "flow": {"incl": "1037.41"}}
BUSINESS = {
    "issuer": "霧ヶ丘ガス",
    "effective": "2022-04-01",
    "defers": [{"topic": "other", "to": "一般約款"}],
    "tax": {"basis": "incl"},
    "plans": [
        {"deferred_months": [12, 1, 2, 3], "seasons": [{"months": [*range(4, 12)], "bands": [FLOW_BAND]}]}
    ],
}

UP = {"unit": "1", "mode": "up"}
PLAIN = {
    "issuer": "霧ヶ丘ガス",
    "effective": "2023-04-01",
    "tax": {"basis": "incl", "rate": "0.10"},
    "plans": [{"seasons": [{"bands": WINTER}]}],
}
HEATING = {
    "name": "暖房割",
    "seasons": [
        {"name": "冬期", "months": [12, 1, 2, 3], "rate": "0.08", "cap": "3000"},
        {"name": "中間期", "months": [4, 11], "rate": "0.03", "cap": "1000"},
    ],
}
TWO_RATES = [{"name": "乾燥割", "rate": "0.07"}, {"name": "厨房割", "rate": "0.045"}]
SEVERAL = {
    "seasonal": PLAIN | {"discounts": [HEATING, {"name": "給湯割", "rate": "0.06", "base": "volume"}]},
    "rates": PLAIN
    | {
        "discounts": [*TWO_RATES, {"name": "発電割", "rate": "0.10"}],
        "combination": {"method": "rates", "rate_cap": "0.16", "cap": "4400"},
    },
    "in-turn": PLAIN | {"discounts": TWO_RATES, "combination": {"method": "in-turn"}},
    "largest": PLAIN
    | {
        "discounts": [TWO_RATES[0], {"name": "定額割", "amount": "330"}],
        "combination": {"method": "largest"},
    },
    "flow-and-volume": BUSINESS | {"part_roundings": {"flow": DOWN, "volume": UP}},
    "flow": BUSINESS | {"part_roundings": {"flow": DOWN}},
    "basic": BUSINESS
    | {"part_roundings": {"basic": DOWN}, "discounts": [{"name": "長期割", "rate": "0.02", "base": "basic"}]},
}

DATA = {"city": CITY, "estate": ESTATE, "business": BUSINESS, **SEVERAL}


def tariff(name, **changes):
    return Tariff.model_validate(DATA[name] | changes)


@cache
def suite(name):
    return build(tariff(name))


def data(name):
    return as_data(tariff(name))
