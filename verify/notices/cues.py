"""What a title, header or label of a notice says.

Tables, limits, seasons and tax sides are the cues of the tariffs' own tables. Here is what only notices say:
months, differences, fuel prices, the subsidy and a model household's bill.
"""

import re
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Literal

from extract.language.captions import sides_in
from extract.rates.cues import charge_pattern, cues_in
from extract.rates.limits import Limits
from extract.text.passage import Passage
from tariffs import custom
from tariffs.io import cells
from tariffs.model import Side, Tariff
from tariffs.selection import fold
from verify.notices.named import Names
from verify.notices.sense import Hint, Limit, Sense, Window
from verify.notices.summary import Quantity
from verify.notices.times import Time, times_in

Role = Literal[
    "month", "year", "plan", "season", "table", "usage", "lower", "upper", "from", "to", "window", "aside",
    "remark",
]  # fmt: skip

# Headers that say what the labels under them, or beside them, are.
_ROLES: dict[Role, str] = {
    "month": "(?:reading|billing)?month"
    "|(?:定例)?(?:検針|適用|対象|料金|請求|該当)?(?:年?月[分度]?|年月日)|検針[日分]?",
    "year": "year|(?:検針|適用|対象)?年度?|[西和]暦",
    "plan": "plan|契約(?:種別|名|区分)?|(?:料金|契約)?(?:プラン|メニュー|コース)名?|料金種別",
    "season": "season|季節|期別",
    "table": "table|band|(?:適用)?料金表(?:区分|名)?|(?:料金|適用)区分|ランク",
    "lower": "over|.{0,8}(?:下限|超え?|以上)|.{0,5}使用量.?から",
    "upper": "upto|.{0,8}(?:上限|以下|未満)(?!価格)|.{0,5}使用量.?まで",
    "usage": "usage|(?!.*(?:料金|単価|額)).{0,12}使用量.{0,6}",
    "from": "pricesfrom",
    "to": "pricesto",
    "window": ".{0,8}(?:算定|対象|平均|統計)期間|期間",
    "aside": "no\\.?|№|#|[項連]番|番号|taxbasis|marginal"
    "|(?:発行|作成|公表|発表|掲載|更新|実施|改定|通知)(?:年月)?日|日付"
    "|電話(?:番号)?|tel|fax|内線|郵便番号|文書番号",
    "remark": "備考|摘要|注記?|説明|メモ|コメント|(?:計算|算定|算出)(?:式|方法|根拠)|notes?|remarks?",
}

_PRICE = r"(?:の?(?:3か月)?平均)?(?:輸入|cif)?(?:原料)?(?:価格|単価|price)?"
_AID = r"(?:補助|支援|値引き?|激変緩和|負担軽減|軽減|subsidy)"
# The first that fits at a place wins, and of a text's several the last, since Japanese ends with its head.
_QUANTITIES: dict[str, tuple[Quantity, ...]] = {
    r"基準(?:となる)?(?:平均)?(?:原料)?価格|baseprice": ("base_price",),
    r"(?:平均)?(?:原料)?価格の?上限(?!適用)|上限(?:価格|値|額|(?=\(円))": ("cap",),
    r"(?:平均)?(?:原料)?価格の?(?:変動|差)額?|原料費?変動額|pricechange": ("price_change",),
    rf"(?:lng|液化天然ガス){_PRICE}": ("lng",),
    rf"(?:lpg|液化石油ガス){_PRICE}(?:\(プロパン\){_PRICE})?": ("lpg",),
    rf"(?:propane|プロパン){_PRICE}": ("propane",),
    rf"(?:butane|ブタン){_PRICE}": ("butane",),
    r"(?:実績)?(?:平均原料(?:価格|単価)|原料(?:平均)?価格|平均価格)"
    r"|上限適用[前後]|averageprice": ("average_price",),
    r"基準(?:単位料金|従量料金(?:単価)?|(?:従量|料金)?単価)"
    r"|調整前の?(?:単位料金|(?:従量)?単価)?|base(?:unit)?rate": ("base_rate",),
    r"(?:原料費|単位料金|単価)?の?調整(?:金?額|分|幅)(?:単価)?|原料費調整単価"
    r"|^(?:原料費)?調整(?=$|\()|(?:fuel)?adjustment": ("adjustment",),
    r"調整単価": ("adjustment", "unit_rate"),
    rf"{_AID}(?:金?額|金|単価)?": ("subsidy",),
    r"変動額": ("price_change",),
    r"消費税率|taxrate": ("tax_rate",),
    r"(?:うち|内)、?(?:消費)?税|消費税等?(?:相当)?額?$": ("tax",),
    r"係数|換算率|構成比": ("working",),
    r"basic(?:charge)?|fixedcharge": ("basic_charge",),
    r"従量料金(?!の?単価)": ("unit_rate", "volume_charge"),
    r"調整(?:後|済み?)|(?:適用|従量料金|従量|料金)の?単価|単位料金"
    r"|(?:unit|adjusted|published)(?:rate|price)|^rate": ("unit_rate",),
    r"(?:請求|支払い?)(?:金?額|料金)|[早遅]収料金|月額(?:ガス)?料金|合計(?:金額|料金)|bill(?!ing)": ("bill",),
}  # fmt: skip
_QUANTITY = re.compile("|".join(f"({pattern})" for pattern in _QUANTITIES))
_CHARGES: dict[str | None, tuple[Quantity, ...]] = {
    "basic": ("basic_charge",),
    "flow": ("flow_charge",),
    "unit": ("unit_rate",),
}
_HINTS: dict[Hint, str] = {
    "unit": r"単価|/1?㎥|㎥(?:につき|当た?り|あたり)",
    "basic": r"円/1?か?月",
    "amount": r"料金(?!表)|金額|ガス代|合計|(?:標準|モデル|平均|一般)的?な?ご?(?:家庭|世帯)|household",
}
_EXPLANATION = re.compile(r"\([^()]*(?:[+×=](?=[^()])|含む|円未満)[^()]*\)?|=.*")
_SUBSIDY = re.compile(
    rf"{_AID}(?:金|額|単価|措置|事業|策)?(?:による値引き?)?[をはのが]?(?:適用|反映|控除|差し?引き?)?"
    r"(?:(?P<before>前|なし|無し|抜き?|を?除く|含ま(?:ない|ず|れていません)|含みません|含んでいません)"
    r"|後|あり|有り|込み?|含[むみん]|済み?|した|して)"
    r"|(?P<english>before)subsidy|aftersubsidy"
)
_LAGS = {
    r"前年同[月期]|前年|昨年": -12,
    r"前々月|先々月": -2,
    r"前月|先月|前回|(?:改定|変更)前|現行|従来|^旧|previous|lastmonth|prev": -1,
    r"当月|今月|今回|(?:改定|変更)後|^新(?=$|料金|単[価位])|current|thismonth": 0,
    r"翌月|来月|次月|nextmonth": 1,
}
_THAN = (
    r"(?:検針)?分?(?:\([^()]*\))?(?:の?[一-龥]{2,6}?)??"
    r"(?:比(?!較)|差|増減|[とに]比(?:べ|較し)|(?:と|から)の(?:差|増減|変動)|より|に対し)"
)
_DIFFERENCE = re.compile(
    r"増減|差額|差異|差引(?!後|[単請])|(?<![価格])差(?![し引])|影響(?:額|$)"
    r"|(?:改定|変更|変化|[単料][価金]の?変動)[額幅率]|変動[幅率]"
    r"|対前[月年]|^(?:比較|変動|変化)(?=$|\()|^\(?[a-e①-⑤]\)?-\(?[a-e①-⑤]\)?$|diff|(?<!price)change"
)
RISE = r"値上[げが]|引き?上げ|上昇|上が|増[加額]|高く|プラス|アップ"
FALL = r"値下[げが]|引き?下げ|下落|低下|下が|減[少額]|安く|マイナス|ダウン"
_USAGE = re.compile(r"(?<![\d.,/])(\d[\d,]*(?:\.\d)?)㎥(?!につき|当た?り|あたり|ごと|単位)")
_OF_FUEL = re.compile(r"算定|平均|原料|貿易|実績|統計|lng|lpg")
_TABLE_WORDS = re.compile(r"^(?:料金表|table)|(?:表|群|料金)$")
_PLAN_WORDS = re.compile(r"(?:契約|料金|プラン|コース|メニュー|ガス|供給約款|約款|[()【】「」<>■●◆・]|の)+")
_ENGLISH_SIDES: dict[Side, str] = {"incl": r"incl|withtax", "excl": r"excl|withouttax"}
_LAST_LETTER = re.compile(r"(?<![A-Za-z\d])([A-Z])\)?$")  # 暖房 A
_WINDOW_MONTHS = 3


def table_key(name: str | None) -> str:
    """料金表Ａ, A表 and a are one name."""
    return _TABLE_WORDS.sub("", cells.heading(name or "")).upper()


def role_of(text: str) -> Role | None:
    plain = cells.heading(re.sub(r"\((?:円|㎥|[^()]*/[^()]*)\)|:$", "", text))
    role = next((role for role, pattern in _ROLES.items() if re.fullmatch(pattern, plain)), None)
    return None if role in ("lower", "upper") and re.search("円|価格", text) else role


@dataclass(frozen=True)
class Vocabulary:
    """The names that the tariff gives its parts."""

    plans: tuple[str, ...]
    seasons: tuple[str, ...]
    tables: frozenset[str]
    discounts: tuple[str, ...]
    lag: int  # months from the last month of fuel prices to the reading month
    own: Names

    @classmethod
    def of(cls, tariff: Tariff) -> "Vocabulary":
        schedules = list(tariff.schedules())
        windows = tariff.adjustment.windows if tariff.adjustment else []
        return cls(
            tuple(plan.name for plan in tariff.plans if plan.name and len(tariff.plans) > 1),
            tuple(dict.fromkeys(each.season.name for each in schedules if each.season.name)),
            frozenset(table_key(band.name) for each in schedules for band in each.season.bands if band.name),
            tuple(each.name for each in tariff.discounts if not each.automatic),
            windows[0].lags[1] if windows else custom.WINDOW_LAGS[1],
            Names.of(tariff),
        )

    def sense(self, passage: Passage, role: Role | None = None) -> Sense:
        """`role` is that of the passage's header."""
        text = passage.text
        times = times_in(text)
        words = re.sub(r"[ _]|(?<=[a-z])[-.](?=[a-z]{2})", "", text.lower())
        if times and times[0].end - times[0].start == len(text):
            return _when(passage, times, role)
        if table_key(text) in self.tables and not text.startswith("-"):
            return Sense(table=table_key(text))
        if cells.number(text) is not None and not text.endswith("㎥"):
            return Sense()
        tariffs = self._of_tariffs(passage, role)
        if limits := self.own.limits(text):
            tariffs = tariffs.without("lower", "upper").then(limits)
        plan = self._plan(text)
        names = Sense(plan=plan, season=_named(self.seasons, text), discount=_named(self.discounts, text))
        if (plan or names.season) and (letter := _LAST_LETTER.search(text)) and letter[1] in self.tables:
            names = replace(names, table=letter[1])
        for name in (plan, names.discount):
            words = words.replace(fold(name), "") if name else words
        when = _when(passage, times, role)
        sense = tariffs.then(names, _what(words), self.own.figure(text), _usage(text, tariffs), when)
        return replace(sense, lag=None) if when.written and when.written.month else sense

    def _of_tariffs(self, passage: Passage, role: Role | None) -> Sense:
        cues = dict(cues_in(passage, header="使用量" if role == "usage" else " "))
        limits: Limits = cues.get("limits") or Limits()
        at = passage.locate(quote=True)
        sides = sides_in(passage.text) or [
            side for side, pattern in _ENGLISH_SIDES.items() if re.search(pattern, passage.text.lower())
        ]
        english = re.fullmatch(r"(?i)table ?([A-Z])", passage.text)
        return Sense(
            table=table_key(cues["band"]) if "band" in cues else english and english[1].upper(),
            lower=limits.lower and Limit(limits.lower, at),
            upper=limits.upper and Limit(limits.upper, at),
            side=sides[0] if len(sides) == 1 else None,
        )

    def _plan(self, text: str) -> str | None:
        """By its whole name, or by what tells it from the others. 標準家庭 is no plan."""
        text = re.sub(r"(?:標準|一般)的?な?ご?(?:家庭|世帯)", "", text)
        if whole := _named(self.plans, text):
            return whole
        core = _PLAN_WORDS.sub("", fold(text))
        cores = {name: _PLAN_WORDS.sub("", fold(name)) for name in self.plans}
        found = [name for name, own in cores.items() if len(core) > 1 and core in own]
        found = found or [name for name, own in cores.items() if len(own) > 1 and own in core]
        return found[0] if len(found) == 1 else None


def _named(names: tuple[str, ...], text: str) -> str | None:
    found = sorted((name for name in names if fold(name) in fold(text)), key=len)
    return found[-1] if found and all(fold(name) in fold(found[-1]) for name in found) else None


def _when(passage: Passage, times: list[Time], role: Role | None) -> Sense:
    text, sense = passage.text, Sense()
    is_of_fuel = role == "window" or _OF_FUEL.search(text.lower()) or (times[:1] and times[0].start < 2)
    for time in reversed(times):
        after = text[time.end :]
        is_reading = bool(re.match(r"の?(?:定例)?(?:検針|適用|分|度|料金)", after))
        if time.kind == "span":
            length = ((time.last.month or 0) - (time.first.month or 0)) % 12 + 1
            if is_of_fuel and not is_reading and (length == _WINDOW_MONTHS or role == "window"):
                at = passage.locate(time.start, time.end, quote=True)
                sense = replace(sense, window=Window(time.first, time.last, at))
        elif time.kind == "month" and (re.match(_THAN, after) or text[: time.start].endswith("対")):
            sense = replace(sense, is_difference=True, versus=time.first)
        elif time.kind == "day":
            if role != "aside" and (is_reading or role == "month" or re.match("以降の?検針", after)):
                sense = replace(sense, written=time.first)
        elif not (sense.written and (time.kind == "year" or re.match(r"の?(?:ご?使用|ご?請求|実施)", after))):
            sense = replace(sense, written=time.last)
    return sense


def _usage(text: str, tariffs: Sense) -> Sense:
    found = None if tariffs.only("lower", "upper", "first_axis", "second_axis") else _USAGE.search(text)
    if found and found[1] == "1" and not re.search("^1㎥|使用", text):  # 単位料金(1㎥)
        return Sense(hint="unit")
    return Sense(usage=Decimal(found[1].replace(",", ""))) if found else Sense()


def _what(words: str) -> Sense:
    aid = _SUBSIDY.search(words)
    sense = Sense(
        before_subsidy=bool(aid["before"] or aid["english"]) if aid else None, late="遅収" in words or None
    )
    words = _EXPLANATION.sub("", _SUBSIDY.sub("", words))
    if re.search(
        r"基準[一-龥]{0,6}?(?:(?:と|から)の(?:差|増減|変動)|に対し|[にと]比べ)|対基準|基準比", words
    ):
        is_price = "価格" in words
        return replace(sense, quantities=("price_change",) if is_price else ("adjustment", "price_change"))
    for pattern, lag in _LAGS.items():
        if than := re.search(f"(?:{pattern}){_THAN}|対(?:{pattern})", words):
            sense = replace(sense, is_difference=True, versus=lag)
            words = re.sub(pattern, "", words[: than.end()]) + words[than.end() :].replace("変動額", "")
        elif re.search(pattern, words) and sense.lag is None:
            sense = replace(sense, lag=lag)
    moves = [sign for sign, pattern in ((1, RISE), (-1, FALL)) if re.search(f"(?:{pattern})[額幅]", words)]
    quantities = _quantities(words)
    if moves or (_DIFFERENCE.search(words) and (quantities != ("price_change",) or "価格" not in words)):
        sense = replace(sense, is_difference=True, sign=moves[0] if len(moves) == 1 else None, lag=None)
        quantities = None if quantities == ("price_change",) and "価格" not in words else quantities
    return replace(
        sense,
        quantities=quantities,
        hint=next((hint for hint, pattern in _HINTS.items() if re.search(pattern, words)), None),
        is_base=bool(re.fullmatch(r"基準(?:値|額|料金)?(?:\(.*\))?", words)) or None,
        is_percent=bool(re.search(r"\(%\)|(?:増減|変動|改定|変化)率", words)) or None,
    )


def _quantities(words: str) -> tuple[Quantity, ...] | None:
    kinds = list(_QUANTITIES.values())
    found = [(match.end(), kinds[(match.lastindex or 1) - 1]) for match in _QUANTITY.finditer(words)]
    rest = _QUANTITY.sub(lambda match: "*" * len(match[0]), words)
    found += [
        (match.end(), _CHARGES[match.lastgroup])
        for match in charge_pattern().finditer(rest)
        if not match["named"] and (match.lastgroup != "unit" or match[0] != "単価")
    ]
    return max(found)[1] if found else None
