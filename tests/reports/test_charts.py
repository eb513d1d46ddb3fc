from decimal import Decimal

from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from extract.sources import load
from reports import charts
from reports.plot import TICKS, Axis
from tests.documents import read
from tests.reports.sites import EXAMPLES, GAPPED, STEPPED, page
from verify.checks import run_checks


def test_each_table_is_drawn_over_its_own_limits():
    [plot] = charts.bill_charts(read(GAPPED).tariff)
    assert plot.series[0].strokes[:2] == [[(0, 800), (20, 4800)], [(25, 5650), (Decimal("37.5"), 7775)]]
    assert [limit for limit, _ in plot.rules] == [20, 25]


def test_a_step_of_58_yen_fills_much_of_its_close_up():
    reading = read(STEPPED)
    [finding] = [each for each in run_checks(reading) if each.status == "warning"]
    plot = charts.close_up(reading.tariff, finding)
    before, after, size = plot.step
    assert (before, after, size.render("ja")) == ((20, 4800), (20, 4858), "+58.00円")
    assert plot.y(before[1]) - plot.y(after[1]) > 30


def test_the_unit_rate_is_the_tables_at_the_base_and_flat_past_the_cap():
    tariff = load(str(EXAMPLES / "sources/tsukimino-general-2024.md")).tariff
    plot = charts.fuel_chart(tariff, next(tariff.schedules()))
    _, base, cap, beyond = plot.series[0].strokes[0]
    # 222.64 + 0.083 × 547 × 1.1 = 272.5811
    assert (base, cap, beyond[1]) == ((91300, Decimal("222.64")), (146080, Decimal("272.58")), cap[1])


def test_seasons_differ_in_grey_and_are_labelled_in_japanese(example):
    source = page(example / "site/tariffs/tsukimino-heating.html").find_class("charts")[0][0].get("src")
    svg = etree.parse(example / "site/tariffs" / source)
    assert len(set(svg.xpath("//*[local-name()='g']/@stroke-dasharray"))) == 2
    assert {"冬期", "その他期", "使用量（m³）"} <= set(svg.xpath("//text()"))


@given(st.lists(st.decimals(-(10**9), 10**9, places=4), min_size=1, max_size=4))
def test_an_axis_holds_its_values_with_a_few_ticks(values):
    axis = Axis.over(values, widen=True)
    assert all(0 <= axis.share(value) <= 1 for value in values)
    assert 2 <= len(axis.ticks) <= TICKS + 2
