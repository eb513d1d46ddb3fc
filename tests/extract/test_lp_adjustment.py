"""LP price indexes, formulas by yield and dead bands, one wording at a time."""

from decimal import Decimal

import pytest

import yakkan
from tariffs import paths
from tariffs.index_model import PriceIndex
from tariffs.stored import as_data
from tests.extract.cases import bill, to_review, unread, with_table

INDEX = "原料価格=(CP×0.6+(MB+80ドル)×0.4)×為替レート+7,000円"
BASE = "基準原料価格は、1トン当たり80,000円とします。"
AMOUNT = "調整額=(原料価格-基準原料価格)÷1,000÷0.5×(1+消費税率)"
READ = {"cp": {"weight": "0.6"}, "mb": {"weight": "0.4", "costs": "80"}, "freight": "7000"}


def lp(*more, index=INDEX, base=BASE, amount=AMOUNT):
    items = "\n".join(f"({n}) {text}" for n, text in enumerate((index, base, amount, *more), 1))
    whole = "第2条(料金)\n従量料金は、単位料金に使用量の全量を乗じた額とします。"
    return with_table(f"第1条(原料費調整)\n{items}\n{whole}\n")


def field(tariff, path):
    assert (unread(tariff), to_review(tariff)) == ([], [])
    return paths.look_up(as_data(tariff), f"adjustment.{path}")


def rate(tariff, cp=600, mb=420, fx=150):
    """With INDEX, (360 + 200) × 150 + 7,000 = 91,000 yen a tonne."""
    return yakkan.bill(tariff, 10, "2023-06-10", index={"cp": cp, "mb": mb, "fx": fx}).unit_rate


def rounding(unit, mode="down"):
    return {"unit": unit, "mode": mode}


@pytest.mark.parametrize(
    "index",
    [
        INDEX,
        "原料価格（円／トン）＝｛ＣＰ×0.6＋（ＭＢ＋現地経費80米ドル）×0.4｝×ＴＴＳ＋海上運賃7,000円",
        "原料価格=7,000円+為替×[0.4×(80+MB)+0.6×CP]",
        "原料価格=CP×0.6×為替レート+(MB+80ドル)×0.4×為替レート+フレート(7,000円/t)",
        "原料価格=(CP×0.6+(MB+調達費)×0.4)×為替+運賃\n調達費は1トンにつき80ドル、運賃は7,000円とします。",
        "原料価格=(CP×0.6+(MB+調達費)×0.4)×為替+運賃\n|項目|値|\n|調達費|80ドル|\n|運賃|7,000円|",
        "原料価格=(A×α+(B+C)×β)×D+E\nA:CP\nB:MB\nC:調達費(80ドル)\nD:為替レート\nE:運賃(7,000円)\nα:0.6\nβ:0.4",
        "原料価格=(中東産プロパン価格(CP)×0.6+(米国産プロパン価格(MB)+80)×0.4)×為替+輸入諸経費(7,000円)",
        "原料価格=(CP×CP比率+(MB+MB経費)×MB比率)×為替+輸送費\n"
        "|項目|値|\n|CP比率|0.6|\n|MB比率|0.4|\n|MB経費|80ドル/トン|\n|輸送費|7,000円/トン|",
        "原料価格は、CPの60%に相当する額と、MBに経費として1トンにつき80ドルを加算した額の40%に相当する額とを"
        "合計し、これに為替レートを乗じて得た額に、輸送費として7,000円を加算して算定します。",
        "原料価格は、次のアとイの合計に為替レートを乗じ、運賃7,000円を加えた額とします。\n"
        "ア CP×0.6\nイ (MB+80ドル)×0.4",
        "原料価格=(①+②)×為替レート+③\n① CP×0.6\n② (MB+80ドル)×0.4\n③ 運賃7,000円",
        "合成価格=CP×0.6+(MB+80ドル)×0.4\n原料価格=合成価格×為替レート+7,000円",
        "原料価格は、CPに0.6を乗じた額と、MBに80ドルを加えた額に0.4を乗じた額との合計に為替レートを乗じ、"
        "7,000円を加えた額とします。",
        "原料価格は、次の手順で求めます。\n① CPに0.6を掛けます。\n② MBに経費80ドルを足し、0.4を掛けます。\n"
        "③ ①と②を合計し、為替レートを掛けます。\n④ ③に海上運賃7,000円を足します。",
        "原料価格は、次の順に計算します。\nア CPの60%と、MBに80ドルを加えた額の40%を合計します。\n"
        "イ これに為替レートを掛けて円に換算します。\nウ 運賃7,000円を加えます。",
        "原料価格は、CPと、MBに80ドルを加えた額とを6対4の割合で加重平均し、これに為替レートを乗じ、"
        "運賃7,000円を加えた額とします。",
        "CPを60%、MBに80ドルを加えた額を40%として加重平均した額を「合成価格」とします。"
        "合成価格を為替レートで円に換算し、7,000円を加えた額を原料価格とします。",
        "原料価格=中東産原料価格×0.6+米国産原料価格×0.4+7,000円\n中東産原料価格=CP×為替レート\n"
        "米国産原料価格=(MB+80ドル)×為替レート",
    ],
)
def test_an_index_is_the_same_however_it_is_spelt(index):
    tariff = lp(index=index)
    assert PriceIndex(**field(tariff, "index")) == PriceIndex(**READ)
    assert rate(tariff) == Decimal("224.2")  # 200 + 11,000 ÷ 500 × 1.1


@pytest.mark.parametrize(
    ("index", "read"),
    [
        ("原料価格=CP×為替レート+6,000円", {"cp": {"weight": "1"}, "freight": "6000"}),
        (
            "原料価格=(CPの75%+MBの25%+諸経費40ドル)×為替レート+運賃5,000円+石油石炭税1,860円",
            {"cp": {"weight": "0.75"}, "mb": {"weight": "0.25"}, "costs": "40", "freight": "6860"},
        ),
        (
            "原料価格=(前々月CP+前月CP)÷2×前月TTS+フレート+石油石炭税1,860円",
            {
                "cp": {"weight": "1", "lags": [2, 1]},
                "freight": "1860",
                "freight_varies": True,
                "fx_lags": [1],
            },
        ),
        (
            "原料価格=(合成CP×0.5+(MB+物流費)×0.5)×為替\n合成CP=(前月CP+当月CP)÷2",
            {"cp": {"weight": "0.5", "lags": [1, 0]}, "mb": {"weight": "0.5"}, "mb_costs_vary": True},
        ),
    ],
)
def test_other_indexes(index, read):
    assert field(lp(index=index), "index") == read


@pytest.mark.parametrize(
    ("clause", "path", "value"),
    [
        ("CP、MB及び為替レートは、検針月の3か月前の値とします。", "index.lags", [3]),
        ("検針月の前々月のCP、MB及び為替レートを用います。", "index.lags", [2]),
        ("CPは前月と前々月の平均、MBと為替は前々月の値を用います。", "index.cp.lags", [2, 1]),
        ("CPとMBは前々月、為替は同月の平均です。", "index.lags", [2]),
        ("各月の料金には、その2か月前の原料価格を用います。", "index.lags", [2]),
        ("CP、MB及び為替は、検針月の4か月前から2か月前までの平均とします。", "index.lags", [4, 3, 2]),
        ("CP、MB及び為替は、検針月の2か月前の値です(6月検針分であれば4月の値)。", "index.lags", [2]),
        ("CPやMBが上がれば単価も上がり、下がれば単価も下がります。", "index", READ),
        (
            "ガスの多くは輸入品のため、為替の動きに合わせて、単価を毎月同じ額だけ上げ下げします。",
            "index",
            READ,
        ),
        ("原料価格が1,000円動くと、単価は約2.2円動きます。", "index", READ),
        ("差が3,000円未満のときは、値下げをしません。", "dead_band", {"size": "3000", "side": "below"}),
        ("原料価格の100円未満は切り捨てます。", "average_rounding", rounding("100")),
        ("原料価格は、1円未満を四捨五入します。", "average_rounding", rounding("1", "half-up")),
        ("原料価格と基準原料価格の差額は、10円未満を切り捨てます。", "change_rounding", rounding("10")),
        ("調整額は、1円未満を四捨五入します。", "below.amount_rounding", rounding("1", "half-up")),
        ("調整額は5円単位とし、5円未満の端数は切り捨てます。", "above.amount_rounding", rounding("5")),
        ("|調整額の単位|2円(端数切捨て)|", "above.amount_rounding", rounding("2")),
        (
            "調整額は1銭未満を切り捨てます。負となるときは、絶対値を切り上げます。",
            "below.amount_rounding",
            rounding("0.01", "up"),
        ),
        (
            "調整額は5円刻みとし、5円に満たない端数は、加算の場合も減算の場合も切り捨てます。",
            "above.amount_rounding",
            rounding("5"),
        ),
        ("CPとMBは公表価格、為替は月平均です。どの指標も検針月の3か月前の値です。", "index.lags", [3]),
        ("CPとMBは公表価格です。いずれも前々月の値です。", "index.fx_lags", None),
        ("80ドルは現地の経費、7,000円は運賃、0.5は産気率です。", "index", READ),
        (
            "差が4,000円以下の月は調整せず、調整額は0円とします。差が4,000円を超える月は、"
            "4,000円を超える部分だけでなく差の全額を用いて調整します。",
            "dead_band",
            {"size": "4000", "inclusive": True},
        ),
        ("調整額の10円未満は切り捨てます。", "above.amount_rounding", rounding("10")),
        ("調整後の単価は、小数点第2位以下を切り捨てます。", "rate_rounding", rounding("0.1")),
        ("原料価格が130,000円を超えるときは、130,000円とします。", "cap", "130000"),
        ("原料価格と基準原料価格の差が3,000円未満のときは、調整しません。", "dead_band", {"size": "3000"}),
        (
            "原料価格と基準原料価格の差額が基準原料価格の5%以内の場合は、単価を据え置きます。",
            "dead_band",
            {"size": "4000", "inclusive": True},
        ),
        (
            "原料価格が基準原料価格から2,500円以上変動した場合に限り、調整を行います。",
            "dead_band",
            {"size": "2500"},
        ),
        (
            "差額が2,000円を超える場合は、その超える部分について調整します。",
            "dead_band",
            {"size": "2000", "inclusive": True, "excess_only": True},
        ),
        (
            "差額が2,000円に満たないときは調整しません。2,000円以上のときは、差額から2,000円を引いた額を変動額とします。",
            "dead_band",
            {"size": "2000", "excess_only": True},
        ),
        (
            "差額が2,000円以下のときは調整しません。これを超えるときは、2,000円を超えた額を変動額とします。",
            "dead_band",
            {"size": "2000", "inclusive": True, "excess_only": True},
        ),
        (
            "差額が2,000円未満のときは調整しません。原料価格が130,000円を超えるときは、130,000円とします。",
            "cap",
            "130000",
        ),
        ("調整額が±3円未満のときは、調整額を0円とします。", "dead_band", {"size": "3", "of": "amount"}),
    ],
)
def test_a_clause_beside_the_formulas(clause, path, value):
    tariff = lp(clause)
    assert field(tariff, path) == value
    assert tariff.charge_rounding is None


@pytest.mark.parametrize(
    ("amount", "expected"),
    [
        ("調整額=(原料価格-基準原料価格)÷500×1.1", "224.2"),
        ("調整額=原料価格変動額/0.5/1000×110/100", "224.2"),
        ("調整額=(原料価格-基準原料価格)÷(1,000×0.5)×(1+10%)", "224.2"),
        ("調整額=(原料価格-基準原料価格)÷1,000×2.0×1.1", "224.2"),
        ("調整額=(原料価格-基準原料価格)÷1,000÷産気率\n産気率は0.5㎥/kgとします。", "222"),
        ("調整単位料金=基準単位料金+(原料価格-80,000円)÷1,000÷0.5", "222"),
        ("調整額は、原料価格と基準原料価格との差額を1,000で除し、これを0.5で除した額とします。", "222"),
        (
            "差額を1,000で割ります。これを0.5で割り、1.1を掛けたものが調整額です。",
            "224.2",
        ),
        ("A=(P-P0)÷1,000÷0.5\nA:調整額\nP:原料価格\nP0:基準原料価格", "222"),
        (
            "調整額は、次の順で求めます。\n① 原料価格から基準原料価格を引きます。\n"
            "② ①の額を1,000で割ります。\n③ ②の額を産気率0.5で割ります。\n"
            "④ 最後に、消費税を加え、1円未満を切り捨てます。",
            "224",
        ),
        ("調整額=変動額÷1,000÷0.5\n調整額には消費税等相当額を加算します。", "224.2"),
        ("調整単位料金=基準単位料金±0.21円×原料価格変動額/100円×(1+消費税率)", "225.41"),
    ],
)
def test_a_formula_for_the_amount(amount, expected):
    tariff = lp(amount=amount)
    assert field(tariff, "base_price") == "80000"
    assert rate(tariff) == Decimal(expected)


def test_yen_a_kilogram_is_held_as_yen_a_tonne():
    tariff = lp(
        "原料価格は小数点第2位を四捨五入します。",
        index="原料価格(円/kg)=(CP×0.6+(MB+80ドル)×0.4)×為替レート÷1,000+7円",
        base="基準原料価格は、1kg当たり80円とします。",
        amount="調整額=(原料価格-基準原料価格)÷0.5",
    )
    assert field(tariff, "index") == READ
    assert field(tariff, "average_rounding") == rounding("100", "half-up")
    assert rate(tariff) == 222


def test_a_yield_needs_no_index():
    tariff = lp(index="平均原料価格は、トン当たりプロパン平均価格とします。")
    assert yakkan.bill(tariff, 10, "2023-06-10", propane=75000).unit_rate == 189


def test_a_band_on_a_rounded_change_is_tested_after_the_rounding():
    tariff = lp("変動額は100円未満を切り捨てます。", "変動額が11,000円以下のときは、調整を行いません。")
    assert rate(tariff, fx="150.1") == 200  # 11,056 is cut to 11,000


@pytest.mark.parametrize(
    "changed",
    [
        {"index": "原料価格=(CP×0.6+MB×0.4)×為替レート+運賃+保険料"},
        {"index": "原料価格=(CP×0.6+MB×0.4+7,000円)×為替レート"},
        {"index": "原料価格=CP×0.6+MB×0.4×為替レート"},
        {"index": "原料価格=(CP×0.6+MB×0.4)×為替レート(円/ドル)\n+輸送費(円/トン)"},
        {"index": "原料価格=(CP×0.6+MB×0.4)×為替レート+80ドル"},
        {"index": "原料価格=(前月CP×0.6+前々月CP×0.4)×為替レート"},
        {"index": "原料価格=(CP×0.6+FEI×0.4)×為替レート"},
        {"index": "原料価格=(翌月CP×0.6+MB×0.4)×為替レート"},
        {"index": "原料価格は、CPとMBをもとに当社が定めます。"},
        {"amount": "調整額=(原料価格-基準原料価格)÷1,000÷0.482+3円"},
        {"amount": "調整額=(基準原料価格-原料価格)÷1,000÷0.482"},
        {"amount": "調整額=(原料価格-基準原料価格)÷0.482"},
        {"amount": "調整額=(原料価格-基準原料価格)÷100÷0.482"},
        {"amount": "調整額=(原料価格-基準原料価格)÷1,000÷産気率"},
        {"amount": "調整額=(原料価格-前月の原料価格)÷1,000÷0.482"},
        {"amount": "調整額=(原料価格-83,000円)÷1,000÷0.5"},
        {"amount": "差額を1,000で割り、0.5で割り、1円未満を切り捨てます。これに1.1を掛けます。"},
        {"index": "① CPに為替レートを掛け、100円未満を切り捨てます。\n② ①に7,050円を足します。"},
        {"index": "原料価格は、CPとMBを60%と30%の割合で加重平均し、為替レートを乗じた額とします。"},
        {"index": "原料価格は、CPとMBの加重平均に為替レートを乗じた額とします。"},
        {"index": "① CPに為替レートを掛けます。\n② 冬期は、これに7,000円を足します。"},
        "輸入価格の動きに合わせて、設備料金も上げ下げします。",
        "基準原料価格は、CPが800ドルの場合には改めます。",
        "CPとMBのうち高い方に合わせて、単価を上げ下げします。",
        "原料価格が1,000円動くと、単価は約3.5円動きます。",
        "CPが900ドルを超えるときは、900ドルとします。",
        "CPに為替レートを乗じた額は、小数点第2位以下を切り捨てます。",
        "式の7,000円は、運賃が上がったときは9,000円とします。",
        "MBには、ターミナル費用を加えます。",
        "前月の原料価格との差が2,000円未満のときは、調整を行いません。",
        "差額が30,000円を超えるときは、差額を25,000円として調整します。",
        "調整額は、前月から1㎥につき60円を限度として動かします。",
        "差が上に2,000円以内のときは調整しません。差が下に3,000円以内のときは調整しません。",
        {"amount": "調整額=(差額-3,000円)÷1,000÷0.5"},
        {"amount": "調整額=差額÷1,000÷0.482(1円未満切捨て)×1.1"},
    ],
)
def test_what_the_model_cannot_hold_gives_no_adjusted_bill(changed):
    tariff = lp(changed) if isinstance(changed, str) else lp(**changed)
    with pytest.raises(yakkan.YakkanError) as refusal:
        rate(tariff)
    assert unread(tariff), refusal.value


def test_an_unread_index_leaves_the_base_rates():
    assert bill(lp(index="原料価格=(CP×0.6+FEI×0.4)×為替レート")).total == 2700


@pytest.mark.parametrize(
    "clause",
    [
        "CP、MB及び為替レートは、請求月の2か月前の値とします。",
        "CP、MB及び為替レートは、検針月の2か月前の値です(例:6月検針分には3月の値)。",
        "CPとMBは前々月の値、為替レートは前々月21日から前月20日までの平均とします。",
        "CP、MB及び為替レートは前月の値とします。当月の原料価格は、翌月の検針分に適用します。",
    ],
)
def test_months_that_the_model_cannot_hold_are_never_looked_up(clause, tmp_path):
    tariff, prices = lp(clause), tmp_path / "prices.csv"
    prices.write_text("month,cp,mb,fx\n" + "".join(f"2023-0{month},600,420,150\n" for month in range(1, 7)))
    assert to_review(tariff)
    assert rate(tariff) == Decimal("224.2")
    with pytest.raises(yakkan.YakkanError, match="month"):
        yakkan.bill(tariff, 10, "2023-06-10", prices=prices)


def test_a_quotient_is_rounded_before_it_is_taken_off():
    tariff = lp(
        amount="その差額を1,000で除し、さらに産気率(0.48)で除した額(1銭未満切捨て)を、単位料金に加減します。"
    )
    assert yakkan.bill(tariff, 10, "2023-06-10", average_price=79000).unit_rate == Decimal("197.92")


def test_a_legend_in_a_table_gives_the_constants_and_the_months():
    tariff = lp(
        "各記号は次のとおりです。\n|記号|内容|値|\n|a|CPの構成比|0.60|\n|R|為替レート|検針月の前々月の平均|\n"
        "|F|海上運賃|9,000円/t|\n|Y|産気率|0.50|",
        index="原料価格=CP×a×R+F",
        amount="調整額=(原料価格-基準原料価格)÷1,000÷Y",
    )
    assert field(tariff, "index") == {"cp": {"weight": "0.60"}, "freight": "9000", "fx_lags": [2]}


def test_a_move_from_the_end_of_a_band_counts_only_the_excess():
    tariff = lp(
        "原料価格が77,000円以上83,000円以下の範囲を据置幅とし、調整しません。",
        amount="83,000円を超えるとき 調整額=(原料価格-83,000円)÷500\n"
        "77,000円を下回るとき 調整額=(77,000円-原料価格)÷500",
    )
    assert (rate(tariff), rate(tariff, fx=120)) == (216, Decimal("194.4"))  # 91,000 and 74,200 yen
