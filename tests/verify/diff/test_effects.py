from decimal import Decimal

from hypothesis import given, settings
from hypothesis import strategies as st

from extract.reading import Reading
from tariffs.model import Tariff
from tariffs.request import AveragePrice
from tariffs.stored import as_data
from tests.verify.vectors.biller import Biller
from tests.verify.vectors.tariffs import bands, formula
from verify.diff import compare

ROWS = (("20", "800", "200"), (None, "1200", "180"))


def edition(*rows, side="incl", **more):
    plans = [{"seasons": [{"bands": bands(side, *(rows or ROWS))}]}]
    data = {"effective": "2024-04-01", "tax": {"basis": side, "rate": "0.10"}, "plans": plans} | more
    return Reading("tariff.yaml", Tariff.model_validate(data))


def adjustment(base_price, **more):
    return formula(base_price, "0.080", "factor", lng="0.95", lpg="0.05") | more


def test_typical_bills_and_the_largest_rise_and_fall():
    (effect,) = compare(edition(), edition(("20", "700", "210"), (None, "1400", "175"))).effects
    assert [(pair.usage, pair.old, pair.new) for pair in effect.typical[:3]] == [
        (0, 800, 700),
        (10, 2800, 2800),
        (20, 4800, 4900),
    ]
    assert (effect.rise.usage, effect.rise.difference) == (20, 100)
    assert (effect.fall.usage, effect.fall.difference) == (100, -300)
    assert (effect.up_to, effect.per_m3_beyond) == (100, -5)
    assert "each further m³ costs 5.00 yen less" in str(effect.findings()[-1])


def test_a_rise_at_one_usage_between_moved_limits_is_found():
    old = edition(("736", "800", "200"), (None, "800", "190"))
    (effect,) = compare(old, edition(("737", "800", "200"), (None, "800", "190"))).effects
    assert (effect.rise.usage, effect.rise.difference, effect.fall) == (737, 7370, None)


def sen(low, high):
    return st.integers(low * 100, high * 100).map(lambda n: Decimal(n) / 100)


@st.composite
def editions(draw, side):
    limit, cap = draw(st.integers(5, 45)), draw(st.integers(100, 600))
    rows = [(up_to, draw(sen(800, 803)), draw(sen(180, 181))) for up_to in (limit, None)]
    return edition(*rows, side=side, discounts=[{"name": "割", "rate": "0.05", "cap": cap}])


@settings(max_examples=10)
@given(st.sampled_from(["incl", "excl"]).flatmap(lambda side: st.tuples(editions(side), editions(side))))
def test_the_extremes_are_those_of_trying_every_usage(pair):
    old, new = (Biller(as_data(each.tariff)) for each in pair)
    for effect in compare(*pair).effects:
        case = {"period_end": "2024-06-15", "adjustment": 0} | ({"discount": "割"} if effect.discount else {})
        cases = [case | {"usage": usage} for usage in range(int(effect.up_to) + 1)]
        differences = [new(each)["total"] - old(each)["total"] for each in cases]
        for found, extreme in ((effect.rise, max(0, *differences)), (effect.fall, min(0, *differences))):
            expected = (differences.index(extreme), extreme) if extreme else None
            assert (found and (found.usage, found.difference)) == expected


def test_a_pure_rebasing_changes_no_bill():
    # 20,000 yen of base price is 0.080 × 200 × 1.10 = 17.60 yen of unit rate.
    new = edition(("20", "800", "217.60"), (None, "1200", "197.60"), adjustment=adjustment("80000"))
    diff = compare(edition(adjustment=adjustment("60000")), new)
    assert diff.verdict == "changed"
    assert [effect.moves_bills for effect in diff.effects] == [False]
    assert "80,000" in str(diff.effects[0].basis)


def test_a_rebasing_without_the_formula_is_not_shown_as_a_price_rise():
    new = edition(("20", "800", "217.60"), (None, "1200", "197.60"), adjustment={"base_price": "80000"})
    diff = compare(edition(adjustment={"base_price": "60000"}), new)
    assert diff.effects == ()
    assert "--with" in str(diff.notes[0])


def test_a_lifted_cap_shows_when_fuel_is_dear():
    old, new = edition(adjustment=adjustment("60000", cap="96000")), edition(adjustment=adjustment("60000"))
    at_base, dear = compare(old, new).effects
    assert (at_base.moves_bills, at_base.dear_fuel, dear.dear_fuel) == (False, False, True)
    assert dear.per_m3_beyond == Decimal("17.60")
    (chosen,) = compare(old, new, AveragePrice(Decimal(106_000))).effects
    assert chosen.per_m3_beyond == Decimal("8.80")


def test_other_weights_are_compared_at_the_same_price_of_each_fuel():
    heavier = adjustment("66000", weights=[{"fuel": "lng", "weight": "1.1"}])
    effect = compare(edition(adjustment=adjustment("60000")), edition(adjustment=heavier)).effects[0]
    assert "LNG 60,000, LPG 60,000" in str(effect.basis)
    assert not effect.moves_bills


def test_a_month_that_changes_season_is_compared_on_its_own():
    def seasonal(winter):
        rest = [month for month in range(1, 13) if month not in winter]
        seasons = [
            {"name": "冬期", "months": winter, "bands": bands("incl", (None, "800", "150"))},
            {"name": "その他期", "months": rest, "bands": bands("incl", (None, "800", "200"))},
        ]
        return edition(plans=[{"seasons": seasons}])

    effects = compare(seasonal([12, 1, 2, 3, 4]), seasonal([12, 1, 2, 3])).effects
    assert [(e.months, e.per_m3_beyond) for e in effects if e.moves_bills] == [((4,), 50)]


def test_a_faulty_edition_is_still_compared_by_value():
    gappy = bands("incl", *ROWS)
    gappy[1]["over"] = "25"
    diff = compare(edition(), edition(plans=[{"seasons": [{"bands": gappy}]}]))
    assert (len(diff.changes), diff.effects) == (1, ())
    assert "falls in no table" in str(diff.notes[0])
