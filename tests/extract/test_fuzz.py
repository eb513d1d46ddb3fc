"""No input to the project's own parsers ends in anything but a result or a clear error."""

from contextlib import suppress
from datetime import date
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from extract.text import figures, normalise
from tariffs import stored
from tariffs.dates import parse_date
from tariffs.errors import InputError
from tariffs.io.files import decode
from tariffs.model import Tariff
from tests.documents import read
from tests.extract.cases import COVER, TABLE, tariff_of
from verify.checks import CHECK_NAMES, run_checks

WORDS = """
    基本料金 基準単位料金 流量基本料金 料金表 税込 税抜 冬期 その他期 月 日 年 令和 から まで を超え 未満 以上
    別表 附則 第1条 (1) 1. 目次 原料費調整 基準平均原料価格 平均原料価格 原料価格変動額 LNG 0.081円 100円
    57,250円 1,100.00 割引 上限 早収 延滞利息 支払期限日 休日 翌日から 切り捨て 円未満 四捨五入 前年 か月前
    日割 実施 継続 変更前 基本約款 適用 第1種 下段 <table><tr><td> </table> 13月
"""
PIECES = (*"0019,.円銭%㎥~()「」|||\t\n\n\n 、。×+-=/:①ABα十百万〇・※\\$\0", *WORDS.split())
soup = st.lists(st.sampled_from(PIECES) | st.text(max_size=2), max_size=60).map("".join)


@settings(max_examples=300)
@given(soup, st.integers(0, len(TABLE)))
def test_any_text_is_read_and_checked_or_refused(noise, at):
    with suppress(InputError):
        reading = read(COVER + TABLE[:at] + noise + TABLE[at:])
        assert stored.loads(stored.to_yaml(reading.tariff), Tariff, Path("t")) == reading.tariff
        assert {result.check for result in run_checks(reading)} == set(CHECK_NAMES)


@given(soup)
def test_every_normalised_character_points_into_the_raw_text(raw):
    origins = normalise.origins(raw)
    assert len(origins) == len(normalise.normalise(raw))
    assert origins == sorted(origins)
    assert all(0 <= start < end <= len(raw) for start, end in origins)


@given(st.decimals(0, 10**9, places=2), st.sampled_from(["{}円", "{:,}円", "¥{:,}"]), st.booleans())
def test_an_amount_reads_back(amount, form, in_cell):
    assert [token.value for token in figures.tokens(f"料金は{form.format(amount)}です", in_cell=in_cell)] == [
        amount
    ]


@given(soup | st.dates().map(str))
def test_a_date_is_read_or_none(text):
    assert isinstance(parse_date(text), date | None)


@given(st.binary(max_size=60))
def test_any_bytes_are_text_or_refused(data):
    with suppress(InputError):
        assert "\r" not in decode(data, Path("t"))


@given(st.data(), st.text("[]{}:,-&*!?|>'\"#% \n\ta1.", max_size=8))
def test_damaged_data_loads_or_is_refused(data, noise):
    text = stored.to_yaml(tariff_of(TABLE))
    at = data.draw(st.integers(0, len(text)))
    with suppress(InputError):
        assert stored.loads(text[:at] + noise + text[at + 1 :], Tariff, Path("t")).format_version == 2
