"""Draw a tariff, write it in a drawn style, extract it: the same tariff. Damage it: right, or flagged."""

import re
from decimal import Decimal

from hypothesis import given, note, settings
from hypothesis import strategies as st

from extract.sources import load
from tests.documents import read
from tests.extract.roundtrip import formats
from tests.extract.roundtrip.drawn import styles, tariffs
from tests.extract.roundtrip.writer import Writer

FUELS = {"LNG": "lng", "LPG": "lpg", "プロパン": "propane", "ブタン": "butane"}

UNKNOWN_CHARGES = (
    "このほか、保安点検料として1か月につき{}円を申し受けます。",
    "設備使用料 {}円",
    "集中監視サービス料は月額{}円とし、料金に加算します。",
    "請求書を郵送する場合は、1通につき{}円をいただきます。",
    "1立方メートルにつき{}円の導管維持費を加えます。",
    "基本料金に{}円を上乗せします。",
    "12月の料金は{}パーセント増しとします。",
    "料金が{}円に満たない月は、その額を最低料金とします。",
    "繁忙月の従量料金は2割増しとします。",
    "※別途、警報器リース料({}円/月)がかかります。",
)
BLOTS = ("■", "?", "O", "l", "〓", "\ufffd", "口", ",,", "..")


def drawn_rates(drawn):
    return [
        (
            table.plan,
            table.months,
            band.letter,
            band.over,
            band.up_to,
            [drawn.prices(value) if value else None for value in (band.basic, band.unit, band.flow)],
        )
        for table in drawn.tables
        for band in table.bands
    ]


def read_rates(tariff):
    return [
        (
            each.plan.name,
            each.season.months and tuple(each.season.months),
            band.name,
            band.over,
            band.up_to,
            [price and price.model_dump(exclude_none=True) for price in (band.basic, band.unit, band.flow)],
        )
        for each in tariff.schedules()
        for band in each.season.bands
    ]


def assert_same(tariff, drawn):
    assert [str(item.describe()) for item in tariff.provenance.unread] == []
    assert read_rates(tariff) == drawn_rates(drawn)
    assert (tariff.tax.basis, tariff.step) == (drawn.sides[-1], drawn.step)
    assert (tariff.issuer, str(tariff.effective)) == ("ためし野ガス株式会社", "2023-04-01")
    rule = tariff.adjustment
    assert (rule.base_price, rule.cap) == (drawn.base_price, drawn.cap)
    assert [(each.fuel, each.weight) for each in rule.weights] == [(FUELS[f], w) for f, w in drawn.weights]
    tax = "factor" if drawn.sides[-1] == "incl" else "none"
    assert [(b.sign, b.coefficient, b.per, b.tax) for b in (rule.above, rule.below)] == [
        (sign, drawn.coefficient, 100, tax) for sign in "+-"
    ]
    assert [(window.month, window.lags) for window in rule.windows] == [(m, (5, 3)) for m in range(1, 13)]
    assert [(each.name, each.rate * 100, each.cap, each.rounding.mode) for each in tariff.discounts] == (
        [("乾燥機割引", *drawn.discount, "up")] if drawn.discount else []
    )
    late = (drawn.early_days, Decimal("0.03") if drawn.early_days else None)
    assert (tariff.payment.early_days, tariff.payment.late_rate) == late


@settings(max_examples=200)
@given(tariffs(), styles)
def test_text(drawn, style):
    note(text := formats.markdown(Writer(drawn, style).blocks()))
    assert_same(read(text).tariff, drawn)


@settings(max_examples=30)
@given(tariffs(), styles, st.booleans())
def test_pdf(tmp_path_factory, drawn, style, ruled):
    note(formats.markdown(blocks := Writer(drawn, style).blocks()))
    path = tmp_path_factory.mktemp("pdf") / "tariff.pdf"
    path.write_bytes(formats.pdf(blocks, ruled))
    assert_same(load(str(path)).tariff, drawn)


@settings(max_examples=12)
@given(tariffs(), styles)
def test_word(tmp_path_factory, drawn, style):
    path = tmp_path_factory.mktemp("word") / "tariff.docx"
    path.write_bytes(formats.word(Writer(drawn, style).blocks()))
    assert_same(load(str(path)).tariff, drawn)


@settings(max_examples=200)
@given(tariffs(), styles, st.sampled_from(UNKNOWN_CHARGES), st.integers(2, 99), st.data())
def test_an_unknown_charge_is_flagged_wherever_it_stands(drawn, style, sentence, size, data):
    blocks = Writer(drawn, style).blocks()
    blocks.insert(data.draw(st.integers(3, len(blocks))), sentence.format(size))
    note(text := formats.markdown(blocks))
    assert "rates" in {item.affects for item in read(text).tariff.provenance.unread}


@settings(max_examples=200)
@given(tariffs(), styles, st.sampled_from(BLOTS), st.data())
def test_a_damaged_price_is_flagged_or_did_not_matter(drawn, style, blot, data):
    text = formats.markdown(Writer(drawn, style).blocks())
    digits = re.compile(
        r"[\d一二三四五六七八九十百千](?=[\d,.，． 一二三四五六七八九十百千]*(?:円|銭| \||\())"
    )
    at = data.draw(st.sampled_from([found.start() for found in digits.finditer(text, text.index("別表"))]))
    note(damaged := text[:at] + blot + text[at + 1 :])
    tariff = read(damaged).tariff
    assert tariff.provenance.unread or read_rates(tariff) == drawn_rates(drawn)
