"""A sound tariff to plant faults in, and ways to ask for one check's results."""

from decimal import Decimal

from extract.reading import Reading
from tariffs.model import Tariff
from tests.documents import read
from verify.checks import run_checks


def _window(month):
    first, last = (month - 6) % 12 + 1, (month - 4) % 12 + 1
    start, end = ("前年" if each > month else "当年" for each in (first, last))
    season = "冬期" if month in (12, 1, 2, 3) else "その他期"
    months = f"{start}{first}月から{end}{last}月まで"
    return f"({month}) {month}月検針分は、{months}の平均原料価格で{season}の単位料金を調整します。"


WINDOWS = "\n".join(map(_window, range(1, 13)))

# At 20 m³: 800 + 200 × 20 = 1,210 + 179.50 × 20. At 80 m³: 1,210 + 179.50 × 80 = 2,050 + 169 × 80.
# In winter, at 30 m³: 800 + 200 × 30 = 2,330 + 149 × 30. The cap is 1.6 × 70,130 = 112,208, rounded.
SOUND = f"""ガス小売供給約款
2021年4月1日実施
霧ヶ浦ガス株式会社
(用語)
第1条 「冬期」とは12月検針分から3月検針分までを、「その他期」とは4月検針分から11月検針分までをいいます。
2 消費税率は10パーセントとします。
(料金)
第2条 早収料金は、別表第1の基本料金と従量料金の合計(税込)とし、1円未満は切り捨てます。
(単位料金の調整)
第3条 単位料金は次の式で毎月改め、小数点第3位以下は切り捨てます。
(1) 平均原料価格が基準平均原料価格以上のとき
調整単位料金=基準単位料金+0.082円×原料価格変動額/100円×(1+消費税率)
(2) 平均原料価格が基準平均原料価格未満のとき
調整単位料金=基準単位料金-0.082円×原料価格変動額/100円×(1+消費税率)
2 基準平均原料価格は、1トン当たり70,130円とします。
3 平均原料価格は、\
別表第2に定める3か月間のLNG平均価格×0.9512+LPG平均価格×0.0507(10円未満四捨五入)とします。ただし、\
112,210円を上限とします。
4 原料価格変動額は次の式で求め、100円未満は切り捨てます。
(1) 平均原料価格が基準平均原料価格以上のとき
原料価格変動額=平均原料価格-基準平均原料価格
(2) 平均原料価格が基準平均原料価格未満のとき
原料価格変動額=基準平均原料価格-平均原料価格
附則
1 この約款は、2021年4月1日から実施します。
2 2021年3月31日以前から継続してお使いで、\
2021年4月1日から2021年4月30日までに最初の支払義務が生じる料金は、変更前の約款で計算します。
別表第1 料金表
| 季節 | 料金表 | 使用量 | 基本料金(税込) | 基本料金(税抜) | 基準単位料金(税込) | 基準単位料金(税抜) |
|---|---|---|---|---|---|---|
| その他期 | A | 0㎥から20㎥まで | 880.00円 | 800.00円 | 220.00円 | 200.00円 |
| その他期 | B | 20㎥を超え80㎥まで | 1,331.00円 | 1,210.00円 | 197.45円 | 179.50円 |
| その他期 | C | 80㎥を超える場合 | 2,255.00円 | 2,050.00円 | 185.90円 | 169.00円 |
| 冬期 | D | 0㎥から30㎥まで | 880.00円 | 800.00円 | 220.00円 | 200.00円 |
| 冬期 | E | 30㎥を超える場合 | 2,563.00円 | 2,330.00円 | 163.90円 | 149.00円 |
別表第2 平均原料価格の算定期間
{WINDOWS}
"""


def changed(*edits, text=SOUND):
    """`changed(old, new, old, new)`: the text with each `old` replaced wherever it stands."""
    for old, new in zip(edits[::2], edits[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return text


def results(source, check=None):
    reading = read(source) if isinstance(source, str) else source
    return [each for each in run_checks(reading) if check in (None, each.check)]


def statuses(source, check):
    return [each.status for each in results(source, check)]


def findings(source, check=None):
    return [each for each in results(source, check) if each.status in ("error", "warning")]


def only(source, check, status):
    """The English message of a check's one finding, which must have this status."""
    (finding,) = findings(source, check)
    assert finding.status == status
    assert finding.locations or finding.fields
    assert finding.advice.render("ja") and finding.message.render("ja") != str(finding.message)
    return str(finding.message)


def data(bands=(), **fields):
    """Tariff data with one table. A band is (up_to, basic, unit) with tax, or the model's fields."""
    table, over = [], None
    for name, band in zip("ABCDEFGH", bands, strict=False):
        if isinstance(band, tuple):
            up_to, basic, unit = band
            band = {"over": over, "up_to": up_to, "basic": {"incl": basic}, "unit": {"incl": unit}}
            over = up_to and Decimal(up_to)
        table.append({"name": name} | band)
    base = {"effective": "2021-04-01", "tax": {"basis": "incl"}, "plans": [{"seasons": [{"bands": table}]}]}
    return Reading("data", Tariff.model_validate(base | fields))
