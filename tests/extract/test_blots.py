"""A blot in a number is a damaged figure. A mark that is a bullet is none."""

import re
from itertools import cycle
from pathlib import Path

import pytest

from tests.documents import read
from tests.extract.cases import COVER, TABLE, tariff_of, with_table
from tests.verify.checks.samples import results
from verify.verdicts import verdict_of

SOURCES = Path(__file__).parents[2] / "examples/sources"
MARKS = "■〓?\ufffd\ue123"


def values(tariff):
    return tariff.model_dump(exclude={"provenance"})


def damaged(tariff):
    return [(x.field, x.locations[0].text) for x in tariff.provenance.unread if x.reason == "damaged"]


@pytest.mark.parametrize("name", ["tsukimino-general-2024", "yamabiko-lp"])
def test_each_blotted_number_is_reported_or_changes_nothing(name):
    text = (SOURCES / f"{name}.md").read_text("utf-8")
    sound = read(text).tariff
    assert not sound.provenance.unread
    digits = cycle((r"\d", r"^\d", r"\d$"))  # all, the first, the last
    for number, mark, hidden in zip(re.finditer(r"\d(?:[\d,.]*\d)?", text), cycle(MARKS), digits):
        before = text[: number.start()] + re.sub(hidden, mark, number[0])
        tariff = read(before + text[number.end() :]).tariff
        assert tariff.provenance.unread or values(tariff) == values(sound), before[-30:]


@pytest.mark.parametrize(
    ("clause", "field", "token"),
    [
        ("支払期限日は、支払義務発生日の翌日から起算して■0日目とします。", "payment.due_days", "■0"),
        (
            "支払義務発生日の翌日から2〓日以内にお支払いの場合は早収料金をいただきます。",
            "payment.early_days",
            "2〓",
        ),
        ("料金算定期間が??日以下又は36日以上のときは日割計算をします。", "proration.short", "??"),
        ("使用量は0.■立方メートル単位で計量します。", "usage_step", "0.■"),
        ("使用量の■立方メートル未満は切り捨てます。", "usage_step", "■"),
        ("附則\nこの約款は、2023年■月1日から実施します。", "effective", "■"),
        ("(1) ■2月から3月までを冬期とします。", None, "■2"),
        ("冬期とは、1■月検針分から3月検針分までをいいます。", None, "1■"),
    ],
)
def test_a_blot_is_quoted_with_its_field_where_that_is_known(clause, field, token):
    assert damaged(with_table(f"1. 料金\n{clause}\n")) == [(field, token)]


@pytest.mark.parametrize(
    ("sound", "blotted", "field"),
    [("20㎥超", "■■㎥超", "1.over"), ("20㎥まで", "2■㎥まで", "0.up_to"), ("180円", "■■■", "1.unit.incl")],
)
def test_a_blotted_cell_is_asked_for_once(sound, blotted, field):
    [item] = tariff_of(TABLE.replace(sound, blotted)).provenance.unread
    assert (item.reason, item.field) == ("damaged", f"plans.0.seasons.0.bands.{field}")


@pytest.mark.parametrize("step", ["■.1", "0.■", "■"])
def test_a_blotted_step_is_no_gap_between_the_bands(step):
    table = TABLE.replace("20㎥まで", "8.0㎥まで").replace("20㎥超", "8.1㎥以上")
    found = results(f"ガス小売供給約款\n1. 検針\n使用量は{step}立方メートル単位で計量します。\n{table}")
    assert "wrong" not in {verdict_of(each) for each in found if each.check == "band-coverage"}
    assert any(each.check == "unread-figure" and "usage_step" in each.fields for each in found)


@pytest.mark.parametrize(
    "line",
    [
        "■1か月の料金は、基本料金と従量料金の合計とします。",
        "■月額料金は、基本料金と従量料金の合計とします。",
        "■日割計算",
        "■■料金■■",
        "■料金その1■",
        "\uf06e 2か月分の料金をまとめてお知らせします。",
        "料金はいつ分かりますか?3日以内にお知らせします。",
    ],
)
def test_a_bullet_is_no_blot(line):
    assert not with_table(f"1. 料金\n{line}\n").provenance.unread


@pytest.mark.parametrize("printed", ["500円,,銭", "500円,2銭"])
def test_a_comma_among_the_sen_is_damage_and_no_pause(printed):
    assert read(f"{COVER}別表\n基本料金 {printed}\n基準単位料金 310円\n").tariff.provenance.unread
