"""A drawn tariff as blocks: a string is a paragraph, a list of rows is a table, None merges upward."""

from dataclasses import dataclass
from decimal import Decimal
from itertools import count

from kanjize import number2kanji

from tests.extract.roundtrip.drawn import Drawn, Style

SIDES = {"incl": "税込", "excl": "税抜"}
FULL_WIDTH = str.maketrans("0123456789,.", "０１２３４５６７８９，．")


@dataclass
class Writer:
    tariff: Drawn
    style: Style

    def blocks(self):
        numbers = count(1)
        blocks = ["ガス小売供給約款", "令和5年4月1日 実施", "ためし野ガス株式会社"]
        for title, body in self.clauses():
            blocks += [f"{self.style.numbering.format(next(numbers))} {title}", *body]
        return [*blocks, "別表", *self.schedule(), *self.decoy()]

    def clauses(self):
        tariff = self.tariff
        charge = ["料金は基本料金と従量料金の合計とし、1円未満は切り捨てます。"]
        if tariff.sides[-1] == "excl":
            charge = ["料金は税抜の基本料金と従量料金の合計(1円未満切り捨て)に消費税等相当額を加えた額です。"]
        if tariff.early_days:
            charge.append(
                f"支払義務発生日の翌日から{tariff.early_days}日以内のお支払いは早収料金とし、"
                "それより後は早収料金を3パーセント割り増しした遅収料金とします。"
            )
        yield "料金", charge
        seasons = {table.season: table.months for table in tariff.tables if table.season}
        if seasons:
            spans = (
                f"「{name}」は{months[0]}月検針分から{months[-1]}月検針分まで"
                for name, months in seasons.items()
            )
            yield "季節", ["、".join(spans) + "とします。"]
        if tariff.step < 1:
            yield "計量", ["使用量は0.1立方メートル単位で量ります。"]
        yield "単位料金の調整", [*self.formula(), *self.windows()]
        if tariff.discount:
            percent, cap = tariff.discount
            rule = (
                f"乾燥機をお使いの場合は、乾燥機割引として料金の{percent}%(1円未満切り上げ)を差し引きます。"
            )
            yield "割引", [rule, f"割引額は1か月につき{cap:,}円を上限とします。"]

    def formula(self):
        tariff, form = self.tariff, self.style.formula
        factor = "×(1+消費税率)" if tariff.sides[-1] == "incl" else ""
        term = f"{tariff.coefficient}円×原料価格変動額/100円{factor}"
        if form == "two branches":
            yield from ("(1) 平均原料価格が基準平均原料価格以上のとき", f"調整単位料金=基準単位料金+{term}")
            yield from ("(2) 平均原料価格が基準平均原料価格未満のとき", f"調整単位料金=基準単位料金-{term}")
        elif form == "prose":
            yield f"原料価格変動額100円につき{tariff.coefficient}円{factor}を基準単位料金に加減します。"
        else:
            yield f"調整単位料金=基準単位料金±{term}".replace("×", "x" if form == "symbols" else "×")
        yield f"基準平均原料価格は、1トン当たり{tariff.base_price:,}円です。"
        if len(tariff.weights) == 1:
            yield f"平均原料価格は、{tariff.weights[0][0]}の平均価格とします。"
        elif form == "symbols":
            named = list(zip("ABC", "αβγ", tariff.weights, strict=False))
            yield "平均原料価格=" + "+".join(f"{price}×{share}" for price, share, _ in named)
            yield from (f"{price}:{fuel}の平均価格" for price, _, (fuel, _) in named)
            yield " ".join(f"{share}={weight}" for _, share, (_, weight) in named)
        else:
            yield "平均原料価格=" + "+".join(f"{fuel}平均価格×{weight}" for fuel, weight in tariff.weights)
        if tariff.cap:
            yield f"平均原料価格が{tariff.cap:,}円を超える月は、{tariff.cap:,}円として扱います。"

    def windows(self):
        def fuel_month(month, back):
            return f"{'前年' if month <= back else '当年'}{(month - back - 1) % 12 + 1}月"

        spans = [(f"{m}月", f"{fuel_month(m, 5)}から{fuel_month(m, 3)}まで") for m in range(1, 13)]
        if self.style.windows == "offset":
            return ["平均原料価格は検針月の5か月前から3か月前までのものです。"]
        if self.style.windows == "table":
            return [[["検針月", "原料価格の期間"], *map(list, spans)]]
        return [f"{month}検針分には、{span}の平均原料価格を使います。" for month, span in spans]

    def amount(self, value, in_table):
        whole, sen = divmod(int(value * 100), 100)
        return {
            "no commas": f"{value}円",
            "full-width": f"{value:,}円".translate(FULL_WIDTH),
            "spaced": f"{value:,} 円".replace(",", ", "),
            "sen": f"{whole:,}円{sen:02}銭",
            "kanji": f"{number2kanji(whole)}円" + (f"{number2kanji(sen)}銭" if sen else ""),
            "unit in header": f"{value:,}" + ("" if in_table else "円"),
        }.get(self.style.digits, f"{value:,}円")

    def price(self, value, in_table=True):
        prices = {side: self.amount(each, in_table) for side, each in self.tariff.prices(value).items()}
        if len(prices) == 2 and self.style.pairs == "brackets":
            return "{incl}({excl})".format(**prices)
        is_marked = len(prices) == 2 or self.style.tax_place == "each price"
        return " ".join(text + (f"({SIDES[side]})" if is_marked else "") for side, text in prices.items())

    def limits(self, band):
        unit, step, form = self.style.cubic, self.tariff.step, self.style.limits
        over, up_to = band.over, band.up_to
        if form == "stepped":
            return (
                f"{over + step if over else 0:,}～" + (f"{up_to:,}{unit}" if up_to else "")
                if up_to
                else f"{over + step:,}{unit}～"
            )
        if form == "以上未満":
            return (f"{over + step:,}{unit}以上" if over else "") + (
                f"{up_to + step:,}{unit}未満" if up_to else ""
            )
        above, until = (
            ("超", "以下") if form == "超以下" else ("を超え" if form == "no lower" else form, "まで")
        )
        if not up_to:
            return f"{over:,}{unit}{above}" + ("" if above == "超" else "る場合")
        lower = (
            ""
            if form == "no lower"
            else f"{over:,}{unit}{above}"
            if over
            else f"0{unit}から" * (until == "まで")
        )
        return f"{lower}{up_to:,}{unit}{until}"

    def charges(self, band):
        suffix = "(円)" if self.style.digits == "unit in header" else ""
        named = [(self.style.basic, band.basic), (self.style.unit, band.unit)]
        if band.flow:
            named = [("定額基本料金", band.basic), ("流量基本料金単価", band.flow), named[1]]
        return [(name + suffix, value) for name, value in named]

    def name(self, band):
        return self.style.band_name.format(band.letter)

    def keys(self, band):
        return [self.name(band), self.limits(band)] if band.letter else []

    def schedule(self):
        tariff, style = self.tariff, self.style
        is_single = len(tariff.sides) == 1
        yield "料金表" + (f"({SIDES[tariff.sides[0]]})" if is_single and style.tax_place == "caption" else "")
        if style.layout == "merged" and all(table.bands[0].letter for table in tariff.tables):
            yield self.merged()
        else:
            for previous, table in zip([None, *tariff.tables], tariff.tables, strict=False):
                if table.plan and (not previous or previous.plan != table.plan):
                    yield f"【{table.plan}】"
                if table.season:
                    yield f"<{table.season}>"
                yield from self.table(table.bands)
        if is_single and style.tax_place == "footnote":
            yield "※表の金額は消費税等相当額を" + (
                "含みます。" if tariff.sides == ("incl",) else "含みません。"
            )
        if not is_single and style.pairs == "brackets":
            yield "※( )内は税抜の金額です。"

    def merged(self):
        tables = self.tariff.tables
        columns = [key for key in ("plan", "season") if getattr(tables[0], key)]
        names = [{"plan": "契約種別", "season": "季節"}[key] for key in columns]
        rows = [[*names, "料金表", "使用量", *(name for name, _ in self.charges(tables[0].bands[0]))]]
        for previous, table in zip([None, *tables], tables, strict=False):
            for band in table.bands:
                is_first = band is table.bands[0]
                is_new = {
                    "plan": is_first and (not previous or previous.plan != table.plan),
                    "season": is_first,
                }
                labels = [getattr(table, key) if is_new[key] else None for key in columns]
                rows.append([*labels, *self.keys(band), *(self.price(v) for _, v in self.charges(band))])
        return rows

    def table(self, bands):
        layout = self.style.layout
        heads = ["料金表", "1か月の使用量"] if bands[0].letter else []
        names = [name for name, _ in self.charges(bands[0])]
        prices = [[self.price(value) for _, value in self.charges(band)] for band in bands]
        rows = [
            [*heads, *names],
            *([*self.keys(band), *row] for band, row in zip(bands, prices, strict=True)),
        ]
        if layout == "columns":
            yield [list(column) for column in zip(*rows, strict=True)]
        elif layout == "two rows":
            yield [
                [*(self.keys(band) if name == names[0] else [None] * len(heads)), name, price]
                for band, row in zip(bands, prices, strict=True)
                for name, price in zip(names, row, strict=True)
            ]
        elif layout == "by charge":
            yield [
                [name if band is bands[0] else None, *self.keys(band), row[index]]
                for index, name in enumerate(names)
                for band, row in zip(bands, prices, strict=True)
            ]
        elif layout in ("limits first", "limits last") and heads:
            parts = [["適用区分", [row[:2] for row in rows]], ["金額", [[row[0], *row[2:]] for row in rows]]]
            yield from (block for part in parts[:: 1 if layout == "limits first" else -1] for block in part)
        elif layout in ("small tables", "list", "one line"):
            yield from self.without_grid(bands)
        else:
            yield rows

    def without_grid(self, bands):
        layout = self.style.layout
        if layout == "small tables" and bands[0].letter:
            yield from (
                f"{self.name(band)} 使用量が{self.limits(band)}のときに適用します。" for band in bands
            )
        for band in bands:
            lines = [f"{name} {self.price(value, in_table=False)}" for name, value in self.charges(band)]
            if layout == "one line":
                yield " ".join([*self.keys(band), "、".join(lines)])
            elif layout == "list":
                yield from [" ".join(self.keys(band))] * bool(band.letter)
                yield from (f"・{line}" for line in lines)
            else:
                yield from [self.name(band)] if band.letter else []
                for number, (name, value) in enumerate(self.charges(band)):
                    yield f"{'イロハ'[number]}) {name}"
                    yield [
                        ["1か月につき" if value is band.basic else "1立方メートルにつき", self.price(value)]
                    ]

    def decoy(self):
        band = self.tariff.tables[0].bands[0]
        other = band.unit + Decimal("7.31")
        return {
            "example": [
                "【計算例】",
                f"3㎥のとき {band.basic:,}円+{band.unit}円×3㎥={int(band.basic + band.unit * 3):,}円",
            ],
            "monthly": ["【令和6年2月検針分の調整単位料金】", [["料金表", "単位料金"], ["A", f"{other}円"]]],
            "superseded": ["【変更前の料金表】", [["基本料金", "基準単位料金"], ["682.00円", f"{other}円"]]],
            "reckoner": ["【早見表】", [["使用量", "10㎥", "20㎥"], ["料金", "2,750円", "4,560円"]]],
        }.get(self.style.decoy, [])
