"""Hand-built business, wheeling and LP tariffs of a fictional issuer. Together they use the whole model."""

from copy import deepcopy

from tariffs import paths
from tariffs.model import Tariff

YEN, SEN = {"unit": "1", "mode": "down"}, {"unit": "0.01", "mode": "down"}


def incl(yen):
    return {"incl": yen}


def excl(yen):
    return {"excl": yen}


def data(title, bands, side="incl", season=None, **fields):
    return {
        "issuer": "汐見ガス株式会社",
        "title": title,
        "effective": "2024-04-01",
        "tax": {"basis": side, "rate": "0.10", "rounding": YEN},
        "charge_rounding": YEN,
        "plans": [{"seasons": [{"bands": bands, **(season or {})}]}],
        **fields,
    }


def adjustment(base, branch, **fields):
    return {"base_price": base, "above": branch | {"sign": "+"}, "below": branch | {"sign": "-"}, **fields}


def limit(quantity, **ends):
    return {"quantity": quantity, **ends}


CITY = adjustment(
    "80000",
    {"coefficient": "0.080", "tax": "factor"},
    weights=[{"fuel": "lng", "weight": "1"}],
    rate_rounding=SEN,
)

DATA = {
    "time-of-day": data(
        "時間帯別B契約",
        [
            {
                "basic": incl("33000"),
                "flow": incl("1100.55"),
                "unit": incl("95.50"),
                "components": [
                    {"name": "昼間基本料金", "quantity": "契約昼間使用量", "price": incl("12.34")},
                    {"name": "夜間基本料金", "quantity": "契約夜間使用量", "price": incl("4.56")},
                ],
            }
        ],
        quantities=[
            {"name": "契約最大使用量", "unit": "㎥", "role": "flow"},
            {
                "name": "契約夜間使用量",
                "unit": "㎥",
                "definition": {"of": ["最大需要月使用量"], "less": ["契約昼間使用量"]},
            },
        ],
        groups=[
            {"name": "基本料金(甲)", "members": ["basic", "flow"], "rounding": YEN},
            {"name": "基本料金(乙)", "members": ["昼間基本料金", "夜間基本料金"], "rounding": YEN},
        ],
        adjustment=CITY,
    ),
    "matrix": data(
        "業務用季節別契約",
        [
            {
                "name": name,
                "limits": [limit("倍率", **multiple), limit("負荷率", **load)],
                "basic": incl("11000"),
                "flow": incl("550"),
                "unit": incl(unit),
            }
            for name, multiple, load, unit in (
                ("1", {"at_least": "600"}, {"at_least": "75"}, "90"),
                ("2", {"at_least": "600"}, {"below": "75"}, "95"),
                ("3", {"below": "600"}, {"at_least": "75"}, "100"),
                ("4", {"below": "600"}, {"below": "75"}, "105"),
            )
        ],
        quantities=[
            {"name": "標準熱量", "unit": "MJ", "value": "45"},
            {
                "name": "契約使用可能量",
                "role": "flow",
                "definition": {
                    "of": ["定格入力"],
                    "times": "3.6",
                    "per": ["標準熱量"],
                    "rounding": YEN,
                    "minimum": "1",
                },
            },
            {"name": "倍率", "definition": {"of": ["年間使用量"], "per": ["flow"], "rounding": YEN}},
            {"name": "月平均使用量", "definition": {"of": ["年間使用量"], "divisor": "12"}},
            {
                "name": "負荷率",
                "unit": "%",
                "definition": {
                    "of": ["月平均使用量"],
                    "per": ["最大需要期平均"],
                    "times": "100",
                    "rounding": YEN,
                },
            },
        ],
        adjustment=CITY,
    ),
    "cng": data(
        "圧縮天然ガス契約",
        [
            {"name": "A", "limits": [limit("年換算量", below="6000")], "no_basic": True, "unit": incl("121")},
            {
                "name": "B",
                "limits": [limit("年換算量", at_least="6000")],
                "no_basic": True,
                "unit": incl("110"),
            },
        ],
        quantities=[{"name": "年換算量", "unit": "㎥", "definition": {"of": ["前月使用量"], "times": "12"}}],
        components=[{"name": "最低料金", "part": "minimum", "price": incl("3300")}],
        adjustment=CITY,
    ),
    "meter": data(
        "融雪契約",
        [
            {"name": "A", "up_to": "100", "no_basic": True, "unit": incl("150")},
            {"name": "B", "over": "100", "no_basic": True, "unit": incl("140")},
        ],
        components=[
            {
                "name": "基本料金",
                "choices": [
                    {"limits": [limit("メーター号数", up_to="6")], "price": incl("1320")},
                    {"limits": [limit("メーター号数", over="6")], "price": incl("4400")},
                ],
            },
            {
                "name": "冬期加算",
                "quantity": "融雪機台数",
                "over": "1",
                "price": incl("330"),
                "months": [12, 1, 2],
            },
            {"name": "請求書発行手数料", "price": incl("220"), "optional": True},
            {
                "name": "長期割引",
                "quantity": "usage",
                "price": incl("2.20"),
                "optional": True,
                "deducted": True,
            },
        ],
        adjustment=CITY,
    ),
    "lamp": data(
        "ガス灯契約",
        [{"basic": incl("880"), "unit": incl("132")}],
        quantities=[
            {
                "name": "月間使用量",
                "role": "usage",
                "definition": {"of": ["契約容量"], "by": ["点灯時間", "month-days"], "rounding": YEN},
            }
        ],
        adjustment=CITY,
    ),
    "wheeling": data(
        "託送供給約款",
        [{"basic": excl("20000"), "flow": excl("300"), "unit": excl("8.25")}],
        "excl",
        quantities=[
            {"name": "契約最大払出ガス量", "role": "flow"},
            {"name": "低圧払出量", "unit": "㎥", "role": "part-of-usage"},
        ],
        components=[{"name": "低圧加算", "quantity": "低圧払出量", "price": excl("1.75"), "rounding": YEN}],
        fixed_rates=True,
    ),
    "lp": data(
        "LPガス料金表",
        [
            {"up_to": "5.0", "basic": excl("1900"), "unit": excl("640")},
            {"over": "5.0", "up_to": "20.0", "unit": excl("590")},
            {"over": "20.0", "unit": excl("530")},
        ],
        "excl",
        {"marginal": True},
        usage_step="0.1",
        part_roundings={"block": YEN},
        components=[{"name": "設備料金", "price": excl("250")}],
        adjustment=adjustment(
            "90000",
            {"coefficient": "1", "per": "1000", "divisor": "0.482", "tax": "none", "amount_rounding": SEN},
            index={
                "cp": {"weight": "0.75"},
                "mb": {"weight": "0.25", "costs": "90", "lags": [2]},
                "freight": "8000",
                "lags": [2, 1],
                "fx_lags": [1],
            },
            dead_band={"size": "2000"},
        ),
    ),
}


def business(name, changes=None):
    """One of `DATA`, with `changes` by field path."""
    edited = deepcopy(DATA[name])
    for field, value in (changes or {}).items():
        paths.assign(edited, field, value)
    return Tariff.model_validate(edited)


def leaves(data, path=""):
    """Each figure, name and flag in plain data, with its field path."""
    if not isinstance(data, dict | list):
        yield path, data
        return
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        yield from leaves(value, f"{path}.{key}".lstrip("."))
