"""Hypothesis strategies for sound tariffs, and for requests that they can price."""

from datetime import date, timedelta
from decimal import Decimal

from hypothesis import strategies as st

from tariffs import model
from tariffs.request import FuelPrices, Request
from tariffs.rounding import Rounding

EFFECTIVE = date(2013, 4, 1)
# Names that YAML would read as something else, unless they were quoted.
names = st.sampled_from(["no", "1.10", "2024-01-05", "a: b", "#1", "null", "- x"]) | st.text(
    st.characters(categories=["L", "N", "P", "S", "Zs"]), min_size=1, max_size=8
)


def decimals(low, high, places=0):
    scaled = (int(Decimal(str(limit)).scaleb(places)) for limit in (low, high))
    return st.integers(*scaled).map(lambda number: Decimal(number).scaleb(-places))


def roundings(unit):
    modes = st.sampled_from(["down", "up", "half-up"])
    return st.none() | st.builds(Rounding, unit=st.just(Decimal(unit)), mode=modes)


@st.composite
def bands(draw, side, flow):
    def price(low, high):
        return model.Price(**{side: draw(decimals(low, high, 2))})

    limits = sorted(draw(st.sets(decimals(1, 300), max_size=3)))
    return [
        model.Band(
            name=name,
            over=over,
            up_to=up_to,
            basic=price(0, 5000),
            unit=price(250, 600),  # above any downward adjustment and subsidy
            flow=price(0, 900) if flow else None,
        )
        for name, over, up_to in zip("ABCD", [None, *limits], [*limits, None], strict=False)
    ]


@st.composite
def adjustments(draw, side):
    base, coefficient = draw(decimals(3000, 8000)) * 10, draw(decimals(0.075, 0.215, 3))
    branch = {
        "coefficient": coefficient,
        "tax": "factor" if side == "incl" else "none",
        "amount_rounding": draw(roundings("0.01")),
    }
    fuels = draw(st.lists(st.sampled_from(model.FUELS), min_size=1, max_size=3, unique=True))
    return model.Adjustment(
        base_price=base,
        cap=draw(st.sampled_from([None, base * 16 // 10])),
        weights=[model.Weight(fuel=fuel, weight=draw(decimals(0.01, 1, 4))) for fuel in fuels],
        above=model.Branch(sign="+", **branch),
        below=model.Branch(sign="-", **branch),
        fuel_rounding=draw(roundings(10)),
        average_rounding=draw(roundings(10)),
        change_rounding=draw(roundings(100)),
        rate_rounding=draw(roundings("0.01")),
        windows=[model.Window.lagging(month, 5, 3) for month in model.ALL_MONTHS] * draw(st.booleans()),
    )


@st.composite
def discounts(draw, name):
    kinds = {"rate": decimals(0.01, 0.3, 2), "amount": decimals(1, 3000), "per_m3": decimals(0, 20, 2)}
    kind = draw(st.sampled_from(list(kinds)))
    return model.Discount(
        name=name,
        cap=draw(st.none() | decimals(1, 3000)),
        rounding=draw(roundings(1)),
        base=draw(st.sampled_from(["adjusted", "unadjusted"])),
        at_zero_usage=draw(st.booleans()),
        **{kind: draw(kinds[kind])},
    )


@st.composite
def tariffs(draw):
    side, flow = draw(st.sampled_from(model.SIDES)), draw(st.booleans())
    winter = sorted(draw(st.sets(st.sampled_from(model.ALL_MONTHS), max_size=5)))
    months = [winter, [month for month in model.ALL_MONTHS if month not in winter]] if winter else [None]
    plans = [
        model.Plan(name=name, seasons=[model.Season(months=m, bands=draw(bands(side, flow))) for m in months])
        for name in ("一種", "二種")[: draw(st.integers(1, 2))]
    ]
    return model.Tariff(
        issuer=draw(names),
        title=draw(names),
        effective=EFFECTIVE,
        usage_step=draw(st.sampled_from([None, Decimal("0.1")])),
        tax=model.Tax(basis=side, rounding=draw(roundings(1))),
        charge_rounding=draw(roundings(1)),
        plans=plans,
        adjustment=draw(adjustments(side)),
        discounts=[draw(discounts(name)) for name in ("暖房割引", "乾燥割引")[: draw(st.integers(0, 2))]],
        payment=model.Payment(early_days=20, late_rate=Decimal("0.03"), late_rounding=draw(roundings(1))),
    )


@st.composite
def requests(draw, tariff):
    end = draw(st.dates(EFFECTIVE, date(2030, 12, 31)))
    days = draw(st.none() | st.integers(0, 50))
    limits = [band.up_to or Decimal(0) for each in tariff.schedules() for band in each.season.bands]
    return Request(
        usage=draw(st.sampled_from(limits) | decimals(0, 400, 1 if tariff.usage_step else 0)),
        period_end=end,
        pricing=FuelPrices({fuel: draw(decimals(0, 200_000)) for fuel in model.FUELS}),
        plan=draw(st.sampled_from(tariff.plans)).name,
        discounts=tuple(each.name for each in tariff.discounts if draw(st.booleans())),
        late=draw(st.booleans()),
        period_start=None if days is None else end - timedelta(days=days),
        contract_flow=draw(decimals(0, 30)),
        subsidy=draw(st.none() | decimals(0, 30, 1)),
    )


def priced():
    """A tariff, and a request to it."""
    return tariffs().flatmap(lambda tariff: st.tuples(st.just(tariff), requests(tariff)))
