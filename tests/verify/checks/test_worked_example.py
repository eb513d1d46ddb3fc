"""Amounts are worked by hand from SOUND's tables. «right|wrong» marks a figure to spoil."""

import re

import pytest

import yakkan
from tests.verify.checks.samples import SOUND, changed, only, results, statuses

CHECK = "worked-example"
BASE = changed(
    "附則\n",
    "(割引)\n第4条 乾燥機割引は、料金の5%(1円未満切り捨て)を割り引きます。\n"
    "(日割計算)\n第5条 料金算定期間の日数が24日以下または36日以上のときは、日割計算をします。\n附則\n",
)
BASE += "別表第3 "

RECKONER = """料金早見表(その他期・基準単位料金で計算)
| 使用量 | 料金 | 使用量 | 料金 |
|---|---|---|---|
| 10㎥ | 3,080円 | 40㎥ | «9,229|9,292»円 |
| 20㎥ | 5,280円 | 60㎥ | 13,178円 |
| 30㎥ | 7,254円 | 100㎥ | 20,845円 |"""
FORMULA = "計算例\nその他期に30㎥お使いの場合(調整なし)\n1,331.00円+197.45円×30㎥=«7,254|7,245»円"

EXAMPLES = {
    "formula": FORMULA,
    "pairs": RECKONER,
    "prose": "計算例\n冬期に50㎥をお使いの場合、基準単位料金で計算した料金は«10,758|10,785»円です。",
    "two in a line": "料金の目安\n基準単位料金では、10㎥で3,080円、20㎥で«5,280|5,820»円となります。",
    "named operands": "計算例\n基本料金1,331円+単位料金197円45銭×使用量30㎥=«7,254|7,354»円",
    "tax": "計算例(冬期、調整前)\n2,563円+163.90円×50㎥=10,758円(うち消費税等相当額«978|987»円)",
    "lines": """料金の算定例
ご使用量 30㎥(6月検針分、原料費調整額 △3.20円/㎥)
基本料金 1,331.00円
単位料金 197.45円-3.20円=194.25円
従量料金 194.25円×30㎥=5,827.50円
合計 1,331.00円+5,827.50円=«7,158|7,185»円""",
    "fuels": """計算例
その他期に30㎥を使用し、LNG平均価格が80,000円/t、LPG平均価格が90,000円/tの場合
平均原料価格=80,000円×0.9512+90,000円×0.0507=80,659円→80,660円
原料価格変動額=80,660円-70,130円=10,530円→10,500円
調整単位料金=197.45円+0.082円×10,500円/100円×1.1=«206.92|206.29»円
早収料金=1,331.00円+206.92円×30㎥=7,538円""",
    "average": "計算例\n平均原料価格が80,660円のとき、その他期に30㎥お使いの料金は«7,538|7,254»円です。",
    "own rate": """計算例(2021年6月検針分)
調整単位料金が201.10円の場合
1,331円+201.10円×30㎥=«7,364|7,346»円""",
    "adjustment only": """調整の計算例
平均原料価格が80,660円の場合、その他期の料金表Bの調整単位料金は«206.92|207.92»円です。""",
    "discount": """計算例
冬期に100㎥お使いで、乾燥機割引を適用する場合(基準単位料金による)
(1) 割引前料金 2,563円+163.90円×100㎥=18,953円
(2) 割引額 18,953円×5%=«947|974»円
(3) お支払額 18,953円-947円=18,006円""",
    "days": """日割の計算例
その他期、使用日数15日、使用量15㎥、調整額0円の場合
基本料金=1,331円×15日/30日=665.50円
料金=665.50円+197.45円×15㎥=«3,627|3,672»円""",
    "small table": """計算例(その他期、基準単位料金による)
| 項目 | 内容 |
|---|---|
| ご使用量 | 40㎥ |
| 基本料金 | 1,331.00円 |
| 従量料金 | 7,898.00円 |
| ガス料金 | «9,229|9,329»円 |""",
    "two examples": """計算例
いずれも基準単位料金で計算しています。
例1 その他期に50㎥の場合
1,331円+197.45円×50㎥=11,203円
例2 冬期に50㎥の場合
2,563円+163.90円×50㎥=«10,758|11,203»円""",
    "seasons": """早見表(調整前、単位:円)
| 使用量(㎥) | 10 | 30 | 50 | 100 |
|---|---|---|---|---|
| その他期 | 3,080 | 7,254 | 11,203 | 20,845 |
| 冬期 | 3,080 | «7,480|7,254» | 10,758 | 18,953 |""",
    "parts": """料金例(冬期、調整前)
| 使用量 | 基本料金 | 従量料金 | 合計 | うち消費税 |
|---|---|---|---|---|
| 10㎥ | 880円 | 2,200円 | 3,080円 | 280円 |
| 50㎥ | 2,563円 | 8,195円 | 10,758円 | «978|987»円 |""",
    "tens": """ガス料金早見表(冬期・基準単位料金による)
| ㎥ | 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 |
|---|---|---|---|---|---|---|---|---|---|---|
| 0 | 880 | 1,100 | 1,320 | 1,540 | 1,760 | 1,980 | 2,200 | 2,420 | 2,640 | 2,860 |
| 10 | 3,080 | 3,300 | 3,520 | «3,740|3,470» | 3,960 | 4,180 | 4,400 | 4,620 | 4,840 | 5,060 |""",
    "run on": """計算例
【条件】その他期、使用量30㎥、原料費調整単価 +5.10円/㎥
ガス料金=基本料金+(基準単位料金+調整単価)×使用量
=1,331.00円+(197.45円+5.10円)×30㎥
=«7,407|7,470»円""",
    "meter": """計算例
前回指針1,200㎥、今回指針1,230㎥、使用量30㎥(その他期、調整前)
料金は«7,254|7,264»円です。""",
    "list": "早見表(その他期、調整前)\n・10㎥ 3,080円\n・30㎥ «7,254|7,524»円\n・50㎥ 11,203円",
    "rough": "料金の目安\n標準家庭(その他期に30㎥)の料金は、基準単位料金で約«7,300|7,800»円です。",
}


def text(example, side=1):
    return BASE + re.sub(r"«(.*?)\|(.*?)»", rf"\{side}", example) + "\n"


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_right_example_passes(name):
    assert [str(x.message) for x in results(text(EXAMPLES[name]), CHECK) if x.status != "pass"] == []


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_wrong_figure_is_named(name):
    wrong = re.search(r"«.*?\|(.*?)»", EXAMPLES[name])[1]
    assert wrong in only(text(EXAMPLES[name], 2), CHECK, "error").partition("Likely wrong")[2]


def test_an_error_shows_both_sums():
    (error,) = results(text(FORMULA, 2), CHECK)
    assert "prints 7,245 yen as the charge, but the tariff gives 7,254 yen: a difference of -9" in str(
        error.message
    )
    assert "1,331.00円+197.45円×30㎥=7,245" in str(error.arithmetic)
    assert "1,331.00 + 197.45 × 30 = 7,254.50" in str(error.arithmetic)


@pytest.mark.parametrize("example", [FORMULA, FORMULA.replace("(調整なし)", ""), RECKONER])
@pytest.mark.parametrize(
    ("edit", "named"),
    [
        (("| 197.45円", "| 179.45円"), "the unit rate of table B, 179.45 yen"),
        (("| 1,331.00円", "| 1,631.00円"), "the basic charge of table B, 1,631.00 yen"),
    ],
)
def test_a_wrong_price_in_the_table_is_blamed_once(example, edit, named):
    assert f"Likely wrong: {named}" in only(changed(*edit, text=text(example)), CHECK, "error")


@pytest.mark.parametrize(
    "example",
    [
        "計算例\n30㎥お使いの場合の料金は7,600円です。",
        "計算例\n2021年6月検針分で30㎥お使いの場合の料金は7,600円です。",
        "計算例(調整前)\n30㎥お使いで、長期契約割引の場合の料金は7,000円です。",
        "計算例(調整前)\n30㎥お使いで、警報器リース330円を含む料金は7,584円です。",
        "計算例(調整前)\n毎月30㎥お使いの場合、年間の料金は87,952円です。",
        "計算例(調整前)\n30㎥お使いの場合、国の支援を受けた後の料金は6,954円です。",
        "計算例(調整前)\n月の途中で入居し、日割で15㎥お使いの場合の料金は3,627円です。",
        "計算例(調整前)\n30㎥お使いの場合、変更前の料金は7,100円です。",
        "計算例(調整前)\n30㎥を2回に分けて支払う場合、1回あたりの料金は3,627円です。",
        "早見表(調整前)\n| 使用量 | 灯油なら |\n|---|---|\n| 10㎥ | 4,000円 |\n| 30㎥ | 9,000円 |",
        "計算例\nその他期に30㎥の場合\n1,331円+201.10円×30㎥=7,364円",
        "計算例\n別紙の図をご覧ください。",
        "早見表\n| 使用量 | 料金 |\n|---|---|\n| 10㎥ | 3,190円 |\n| 30㎥ | 7,584円 |",
    ],
)
def test_what_is_not_understood_is_skipped_with_its_place(example):
    (result,) = results(text(example), CHECK)
    assert result.status == "skipped"
    assert result.locations and "別表第3" in str(result.message)


def test_a_reckoner_for_a_month_takes_the_rates_printed_for_it():
    month = """2021年6月検針分の調整単位料金
| 料金表 | 調整単位料金 |
|---|---|
| A | 223.65円 |
| B | 201.10円 |
| C | 189.55円 |
別表第4 早見表(2021年6月検針分)
| 使用量 | 10㎥ | 30㎥ | 100㎥ |
|---|---|---|---|
| 料金 | 3,116円 | «7,364|7,634»円 | 21,210円 |"""
    assert statuses(text(month), CHECK) == ["pass"]
    assert "gives 7,364 yen" in only(text(month, 2), CHECK, "error")


def test_a_document_with_no_example_is_skipped():
    assert statuses(SOUND, CHECK) == ["skipped"]


def test_a_bill_hears_of_an_example_that_contradicts_its_price(tmp_path):
    (file := tmp_path / "t.txt").write_text(changed("| 197.45円", "| 179.45円", text=text(FORMULA)), "utf-8")
    bill = yakkan.bill(file, 30, "2021-06-15", base_rates=True)
    assert CHECK in [each.check for each in bill.unreviewed]
