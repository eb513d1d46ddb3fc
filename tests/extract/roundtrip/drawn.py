"""Drawing a tariff, and a house style to write it in. Nothing here uses the code under test."""

from dataclasses import dataclass
from decimal import ROUND_DOWN, Decimal

from hypothesis import strategies as st

SEN = Decimal("0.01")


@dataclass(frozen=True)
class Band:
    letter: str | None
    over: Decimal | None
    up_to: Decimal | None
    basic: Decimal
    unit: Decimal
    flow: Decimal | None


@dataclass(frozen=True)
class Table:
    plan: str | None
    season: str | None
    months: tuple[int, ...] | None
    bands: tuple[Band, ...]


@dataclass(frozen=True)
class Drawn:
    tables: tuple[Table, ...]
    sides: tuple[str, ...]  # as printed; the drawn prices are on the last
    step: Decimal
    base_price: int
    cap: int | None
    weights: tuple[tuple[str, Decimal], ...]
    coefficient: Decimal
    discount: tuple[int, int] | None  # percent, cap
    early_days: int | None

    def prices(self, value):
        """On each printed side."""
        with_tax = (value * Decimal("1.1")).quantize(SEN, ROUND_DOWN)
        return {"incl": with_tax, "excl": value} if len(self.sides) == 2 else {self.sides[0]: value}


@dataclass(frozen=True)
class Style:
    layout: str
    band_name: str
    limits: str
    cubic: str
    digits: str
    basic: str
    unit: str
    tax_place: str
    pairs: str
    numbering: str
    formula: str
    windows: str
    decoy: str | None


PLANS = (
    (None,),
    ("第1種", "第2種", "第3種"),
    ("ひだまりプラン", "こがらしプラン"),
    ("桜川地区", "柿ノ木地区"),
    ("ぬくぬく", "さわやか"),
)
SEASONS = ((None, None), ("冬期", "その他期"), ("冬期", "夏期"), ("暖房期", "通常期"))
FUELS = (("LNG", "LPG"), ("プロパン",), ("LNG", "ブタン", "プロパン"))
LAYOUTS = (
    "rows", "columns", "two rows", "by charge", "small tables",
    "list", "one line", "limits first", "limits last", "merged",
)  # fmt: skip


def yen(low, high):
    return (
        st.integers(low * 100, high * 100).map(lambda sen: Decimal(sen) / 100).map(lambda n: n.quantize(SEN))
    )


@st.composite
def bands(draw, step, first_letter, has_flow, index_of_table):
    limits = sorted(draw(st.sets(st.integers(5, 2500), max_size=4)))
    limits = [Decimal(n * 2).quantize(step) for n in limits]
    # Each table has a range of rates to itself: two plans that are alike to the sen are one plan.
    cheapest = 150 + 80 * index_of_table
    basic, unit, drawn = draw(yen(500, 3000)), draw(yen(cheapest, cheapest + 79)), []
    flow = draw(yen(300, 1500)) if has_flow else None
    for index, (over, up_to) in enumerate(zip([None, *limits], [*limits, None], strict=True)):
        if over:
            fall = draw(yen(1, 20))
            basic, unit = (basic + fall * over).quantize(SEN), unit - fall
        drawn.append(Band(chr(first_letter + index) if limits else None, over, up_to, basic, unit, flow))
    return tuple(drawn)


@st.composite
def tariffs(draw):
    step = draw(st.sampled_from([Decimal(1), Decimal(1), Decimal("0.1")]))
    winter, rest = draw(st.sampled_from(SEASONS))
    first, last = draw(st.integers(11, 12)), draw(st.integers(3, 4))
    seasons = [(None, None)]
    if winter:
        seasons = [(rest, tuple(range(last + 1, first))), (winter, (*range(first, 13), *range(1, last + 1)))]
    run_on, has_flow, tables = draw(st.booleans()), draw(st.integers(0, 4)) == 0, []
    for plan in draw(st.sampled_from(PLANS)):
        letter = ord("A")
        for season, months in seasons:
            tables.append(Table(plan, season, months, draw(bands(step, letter, has_flow, len(tables)))))
            letter += len(tables[-1].bands) * run_on
    base_price = draw(st.integers(4000, 9900)) * 10
    fuels = draw(st.sampled_from(FUELS))
    shares = [Decimal(draw(st.integers(*span))).scaleb(-4) for span in ((9000, 9800), (100, 700), (10, 99))]
    return Drawn(
        tables=tuple(tables),
        sides=draw(st.sampled_from([("incl",), ("excl",), ("incl", "excl")])),
        step=step,
        base_price=base_price,
        cap=draw(st.sampled_from([None, base_price * 16 // 100 * 10])),
        weights=tuple(zip(fuels, shares if len(fuels) > 1 else [Decimal(1)], strict=False)),
        coefficient=Decimal(draw(st.integers(75, 215))).scaleb(-3),
        discount=draw(st.none() | st.tuples(st.integers(1, 15), st.integers(500, 6000))),
        early_days=draw(st.sampled_from([None, 20, 25, 31])),
    )


def one_of(*choices):
    return st.sampled_from(choices)


styles = st.builds(
    Style,
    layout=one_of(*LAYOUTS),
    band_name=one_of("料金表{}", "{}料金", "{}群", "{}"),
    limits=one_of("を超え", "をこえ", "超以下", "stepped", "以上未満", "no lower"),
    cubic=one_of("立方メートル", "m3", "m³", "㎥"),
    digits=one_of("plain", "no commas", "full-width", "spaced", "sen", "kanji", "unit in header"),
    basic=one_of("基本料金", "基本料金(1か月につき)", "基本料金(月額)"),
    unit=one_of("基準単位料金", "単位料金", "従量料金単価", "従量単価"),
    tax_place=one_of("caption", "footnote", "each price"),
    pairs=one_of("brackets", "labelled"),
    numbering=one_of("{}.", "第{}条", "{}"),
    formula=one_of("two branches", "±", "prose", "symbols"),
    windows=one_of("sentences", "table", "offset"),
    decoy=one_of(None, "example", "monthly", "superseded", "reckoner"),
)
