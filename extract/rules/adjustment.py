"""The fuel cost adjustment (原料費調整): base price, cap, and each branch of the formula."""

import re
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import pairwise

from extract.ledger.record import Record
from extract.rules.roundings import Phrase
from extract.rules.weights import read_weights
from extract.rules.windows import read_windows
from extract.statements import Statement
from extract.structure.outline import Clause
from extract.text.figures import NUMBER, number
from extract.text.passage import Mention
from extract.vocabulary import AVERAGE, BASE_PRICE, CHANGE, INCL, TAX, is_unit, last_named, sides_in
from tariffs import law

_ABOUT = re.compile(r"原料|調整|LNG|LPG|プロパン平均|変動|基準単価|[上下]限価格")
_SMALLEST_FUEL_PRICE = 2000
_LARGEST_COEFFICIENT = 10
_LARGEST_PER_YEN = Decimal("0.003")  # 変動額×0.00083 is 0.083円 for 100円

_PRICE_TERM = re.compile(rf"(?P<cap>上限|限度)|(?P<base>{BASE_PRICE})|(?P<other>{AVERAGE}|{CHANGE}|LNG|LPG)")
_CAP_AFTER = re.compile(
    r"(?:/(?:t|トン))?(?:\([^()]{0,30}\))?(?:以上|を(?:超|こえ|上回|上限|限度)|より高く|が上限|に達(?!しない)|にとどめ|で頭打ち|で打ち?止め|まで(?:と|です)|の?(?:いずれか|うち)(?:低|小さ|少な))"
)
# 上限(基準平均原料価格の1.6倍) and 上限平均原料価格 speak of the cap alone.
_CAP_EXPLAINED = re.compile(rf"上限(?:[^。]{{0,4}}\((?:{BASE_PRICE})[^()]*\)|(?:の|となる)?(?:{AVERAGE}))")
_BASE_JUST_BEFORE = re.compile(rf"(?:{BASE_PRICE})(?:の|である|\(|1?トン(?:当|あ)たり|1?トンにつき)*$")
_BASE_JUST_AFTER = re.compile(
    rf"(?:/(?:t|トン))?(?:\(?(?:以下「)?|(?:とし、これ)?を(?:もって)?、?「?)(?:{BASE_PRICE})(?:[)」]|と[しすい])"
)
_NAMES_THE_BASE = re.compile(rf"「?(?:{BASE_PRICE})」?と?[は:]")
_NO_CAP = re.compile(r"上限[はを](?:設け(?:ません|ない)|廃止|撤廃|ありません)")
_SUBTRACTED = re.compile(r"価格\)?-$")  # (平均原料価格-66,650円)
_THEN = re.compile(r"(?:場合|とき)[^。]{0,14}は、?$|ば、?$|たら、?$|原料価格を$")
_CAP_MULTIPLE = re.compile(rf"(?:{BASE_PRICE})(?:の|[×x*] ?|に)(?P<times>\d\.\d{{1,2}})(?:倍|を乗じ|\b)")
_WHEN = r"(?:のとき|の場合|である|とな[るっ]|なら|[:)])"
_IS = r"[るっ](?:て(?:いる)?|た)?(?:とき|場合|時)"
_EITHER_WAY = r"(?<!又は)(?<!または)(?<!、)(?<!もしくは)(?<!上回り)"  # 上回り又は下回る場合 picks no branch
_CONDITION = re.compile(
    rf"(?P<above>以上{_WHEN}|上回{_IS}|≥|プラス調整|上昇(?:した|時)|を超える(?:とき|場合)|(?:より|が|、)高い)"
    rf"|(?P<below>未満{_WHEN}|{_EITHER_WAY}下回{_IS}|価格<|に(?:達し|満た)ない(?:とき|場合)|マイナス調整|下落(?:した|時)|(?:より|が|、)低い)"
)
_SIGN_BEFORE = re.compile(
    r"(?P<sign>\+/?-|[+\-±])[(\[]{0,2}(?:(?:原料価格)?変動額[^=+\-]{0,12}|基準単価\(?)?$"
)
_SIGN_IN_WORDS = re.compile(
    r"(?P<plus>加算|増額|(?<!相当額を)加え|引き?上げ|上乗せ)|(?P<minus>減算|減[じず]|差し?引|引き?下げ|控除|減額)"
)
_PER = re.compile(
    rf"[/÷](?P<a>{NUMBER})|(?P<b>{NUMBER})円(?:/(?:t|トン))?(?:\([^()]{{0,20}}\))?(?:につき|ごと|毎|当た?り|あたり|の?(?:変動|増減|動く))"
)
_TAX_FACTOR = re.compile(
    r"1\+(?:消費)?税率|1\+(?P<rate>\d{1,2}%|0\.\d\d?)|[×x*](?P<hundredths>1[01]\d)/100"
    r"|(?:[×x*] ?|に(?=1\.(?:0[58]|10?)を(?:乗じ|掛け|かけ)))(?P<times>1\.\d\d?)(?!\d)"
    rf"|{TAX}(?:\(\d+%\))?を(?:加え|加算|上乗せ|含め|足し|乗せ|かけ|掛け|乗じ)|消費税率"
)
_SUBTRACTION = re.compile(
    rf"(?P<base_average>(?:{BASE_PRICE})\)?(?:-\(?(?:{AVERAGE})|から(?:{AVERAGE})を))"
    rf"|(?P<average_base>(?:{AVERAGE})\)?(?:-\(?(?:{BASE_PRICE})|から(?:{BASE_PRICE})を))"
)
_BRANCHES = {"above": "+", "below": "-"}


def read_adjustment(statements: list[Statement], phrases: list[Phrase], record: Record) -> None:
    about = [
        each
        for index, each in enumerate(statements)
        if _is_about(each, statements[max(0, index - 2) : index])
    ]
    # The base price by its name first, since "63,480円以上の場合" alone could be a cap.
    for statement in sorted(about, key=lambda each: not _NAMES_THE_BASE.match(each.text)):
        _read_fuel_prices(statement, record)
    _read_cap_as_multiple(about, record)
    _Formula(about, record).read()
    read_weights(about, record)
    read_windows(about, record)
    branches = [name for name in _BRANCHES if f"adjustment.{name}.coefficient" in record.values]
    if len(branches) == 1:
        lacking = "below" if branches == ["above"] else "above"
        at = record.places.get(f"adjustment.{branches[0]}.coefficient")
        record.flag("missing", "adjustment", [at], field=f"adjustment.{lacking}")
    for name in branches:
        own = [phrase for phrase in phrases if phrase.subject == f"amount-{name}"]
        for phrase in own or [phrase for phrase in phrases if phrase.subject == "amount"]:
            record.put(f"adjustment.{name}.amount_rounding", phrase.rounding, phrase.at)
        _read_subtraction(about, name, record)
    rounded = [at for name in branches if (at := record.places.get(f"adjustment.{name}.amount_rounding"))]
    if len(rounded) == 1 < len(branches):  # the other direction's rounding is there, in words not understood
        record.flag("rule", "adjustment", rounded, kind="rounding")


def _is_beside(one: Clause, other: Clause) -> bool:
    """The same clause, or two untitled items of one list."""
    return one is other or (one.parent is other.parent and not other.heading and other.style != "article")


def _is_about(statement: Statement, earlier: list[Statement]) -> bool:
    follows = any(_is_beside(each.clause, statement.clause) and "原料" in each.text for each in earlier)
    return follows or bool(_ABOUT.search(statement.text + statement.headings))


def _read_fuel_prices(statement: Statement, record: Record) -> None:
    for mention in statement.mentions:
        figure = mention.figure
        is_small = figure.value is not None and figure.value < _SMALLEST_FUEL_PRICE
        if figure.kind == "percent" or is_small or is_unit(mention) or not record.is_open(figure):
            continue
        if _NO_CAP.search(statement.around) and re.search(
            "(?:従前|従来|旧|これまで)の?上限", mention.before[-12:]
        ):
            record.set_aside(figure, "superseded")
        elif (
            figure.value is not None
            and figure.value == record.values.get("adjustment.base_price")
            and "上限" not in statement.text
        ):
            record.set_aside(figure, "repeated")
        elif field := _fuel_price_field(statement, mention, record.values.get("adjustment.cap")):
            record.bind(f"adjustment.{field}", figure)


def _fuel_price_field(statement: Statement, mention: Mention, known_cap: Decimal | None) -> str | None:
    before = _CAP_EXPLAINED.sub("上限", mention.before)
    if (
        _BASE_JUST_BEFORE.search(before[-40:])
        or _SUBTRACTED.search(before[-16:])
        or _BASE_JUST_AFTER.match(mention.after)
    ):
        return "base_price"
    if "割引" in statement.text and "原料" not in statement.text:
        return None
    term = last_named(_PRICE_TERM, before)
    if term is None and "料金" not in before:
        term = last_named(_PRICE_TERM, statement.headings)
    if not term and not re.search("原料|調整", statement.around):
        return None
    repeats_cap = known_cap and (mention.figure.value == known_cap or _THEN.search(before[-24:]))
    # "Nを超えるときはN", in whatever words.
    is_said_twice = sum(each.figure.value == mention.figure.value for each in statement.mentions) > 1
    if (
        term == "cap"
        or ("上限" in statement.clause.heading and term != "base")
        or (is_said_twice and term != "base")
        or repeats_cap
        or re.search(r"\d倍|\d%|1\.\d=", before[-16:])
        or _CAP_AFTER.match(mention.after)
    ):
        return "cap"
    # The one fuel price that the average is compared with, whatever it is called.
    is_compared = re.match(
        r"(?:/(?:t|トン))?(?:\([^()]{0,12}\))?(?:との差|からの?(?:差|変動)|を基準)", mention.after
    )
    return "base_price" if term == "base" or is_compared else None


def _read_cap_as_multiple(about: list[Statement], record: Record) -> None:
    """A cap given only as "基準平均原料価格の1.6倍"."""
    base = record.values.get("adjustment.base_price")
    for statement in about:
        found = _CAP_MULTIPLE.search(statement.text)
        shares = [
            m
            for m in statement.mentions
            if m.figure.kind == "percent" and re.search(f"(?:{BASE_PRICE}|そ)の$", m.before)
        ]
        times = Decimal(found["times"]) if found else shares[0].figure.value if shares else None
        if times is None or times <= 1:
            continue
        statement.understood = True
        at = statement.passage.locate(
            *(found.span("times") if found else (shares[0].start, shares[0].end)), quote=True
        )
        for mention in statement.mentions:
            if mention.figure.value == times:
                record.set_aside(mention.figure, "repeated")
        if "adjustment.cap" not in record.values and base:
            record.put("adjustment.cap", (base * times).normalize() + 0, at)
        elif "adjustment.cap" not in record.values:
            record.flag("rule", "adjustment", [at], kind="adjustment")


@dataclass
class _Formula:
    about: list[Statement]
    record: Record

    def read(self) -> None:
        for statement, found in self._coefficients.items():
            for mention, previous, following in zip(found, [None, *found], [*found[1:], None], strict=False):
                if previous and _is_twin(previous, mention):
                    self.record.set_aside(mention.figure, "repeated")  # its twin on the other tax side
                    continue
                lead = mention.text[previous.end if previous else 0 : mention.start]
                is_twinned = following and following.start - mention.end < 8
                tail = mention.text[mention.end : following.start if following and not is_twinned else None]
                self._branches(statement, mention, lead, tail)

    @cached_property
    def _coefficients(self) -> dict[Statement, list[Mention]]:
        found = {s: [m for m in s.mentions if self._is_coefficient(m, s)] for s in self.about}
        return {statement: mentions for statement, mentions in found.items() if mentions}

    @cached_property
    def _is_repeated(self) -> bool:
        groups = self._coefficients.values()
        twins = sum(_is_twin(*pair) for group in groups for pair in pairwise(group))
        return sum(map(len, groups)) - twins > 1

    def _is_coefficient(self, mention: Mention, statement: Statement) -> bool:
        figure = mention.figure
        if figure.kind == "percent" or is_unit(mention) or not self.record.is_open(figure):
            return False
        if figure.value is not None and not 0 < figure.value < _LARGEST_COEFFICIENT:
            return False
        near = mention.before[-30:] + mention.after[:30]
        if figure.kind == "bare" and (
            figure.value is None or figure.value >= 1 or mention.before.endswith("1+")
        ):
            return False
        if figure.kind == "bare" and re.search(
            "LNG|LPG|プロパン|ブタン|[α-γ]", mention.before[-20:] + mention.after[:8]
        ):
            return False
        is_small = figure.value is not None and figure.value < 1
        is_symbol = is_small and re.search(r"(?<![A-Za-z])[A-Za-z][:=]$", mention.before[-3:])  # k:0.083円
        named = re.search(rf"{CHANGE}|基準単価|100円", near) or (is_symbol and figure.kind == "yen")
        return bool(
            named
            or (
                is_small
                and figure.kind == "yen"
                and re.search(rf"{CHANGE}|100円|係数|単価|原料|調整", statement.text + statement.headings)
            )
        )

    def _branches(self, statement: Statement, mention: Mention, lead: str, tail: str) -> None:
        statement.understood = True
        printed = _SIGN_BEFORE.search(lead[-30:])
        sign = printed["sign"] if printed and printed["sign"] in "+-" else None
        heading = statement.clause.heading if not _CONDITION.search(statement.text) else ""
        conditions = {found.lastgroup for found in _CONDITION.finditer(lead + ("" if sign else tail))}
        is_one_branch = sign or (len(conditions) == 1 and self._is_repeated)
        condition = last_named(_CONDITION, heading + lead) if is_one_branch else None
        if sign and not condition and self._has_two_signs:
            condition = "above" if sign == "+" else "below"
        for name in [condition] if condition else _BRANCHES:
            path = f"adjustment.{name}"
            at = statement.passage.locate(mention.start - len(printed[0]), mention.start) if printed else None
            self.record.put(
                f"{path}.sign",
                sign if condition and sign else self._signs_in_words[name],
                at or mention.figure.locate(),
            )
            self.record.bind(f"{path}.coefficient", mention.figure)
            self._per(path, mention.figure.value, tail, lead)
            self._tax(path, statement, mention, tail)

    @cached_property
    def _has_two_signs(self) -> bool:
        """With one signed formula, "基準単位料金+0.081×変動額" covers both directions."""
        signs = (_SIGN_BEFORE.search(m.before[-30:]) for found in self._coefficients.values() for m in found)
        return {"+", "-"} <= {found["sign"] for found in signs if found}

    @cached_property
    def _signs_in_words(self) -> dict[str, str]:
        return {branch: self._sign_in_words(branch) for branch in _BRANCHES}

    @cached_property
    def _per_elsewhere(self) -> re.Match[str] | None:
        found = (_PER.search(each.text) for each in self.about if re.search(f"{CHANGE}|基準単価", each.text))
        return next(filter(None, found), None)

    @cached_property
    def _factor_elsewhere(self) -> tuple[re.Match[str], Statement] | None:
        for each in self.about:
            is_about_rate = re.search("調整額|基準単価|単位料金|変動額|^[①-⑳]に|手順", each.text)
            if (
                is_about_rate
                and not re.search("早収|含まれる|合計", each.text)
                and (found := _TAX_FACTOR.search(each.text))
            ):
                return found, each
        return None

    def _sign_in_words(self, branch: str) -> str:
        """From "以上のときは加算" or "以上のとき 基準単位料金+調整額"; otherwise as custom has it."""
        for statement in self.about:
            conditions = list(_CONDITION.finditer(statement.text))
            for found, following in zip(conditions, [*conditions[1:], None], strict=False):
                words = statement.text[found.end() : following.start() if following else None]
                if (
                    found.lastgroup != branch
                    or _SUBTRACTION.search(words)
                    or re.search(r"\d,\d{3}円|読み替え", words[:48])
                ):
                    continue
                if operator := re.search(r"単[位価](?:料金)?(?:\([^()]*\))?([+\-])", words):
                    return operator[1]
                if worded := _SIGN_IN_WORDS.search(words):
                    return "+" if worded["plus"] else "-"
        return _BRANCHES[branch]

    def _per(self, path: str, coefficient: Decimal | None, tail: str, lead: str) -> None:
        found = _PER.search(tail[:40]) or _PER.search(lead[-60:]) or self._per_elsewhere
        per = number(found["a"] or found["b"]) if found else None
        is_per_yen = coefficient is not None and coefficient < _LARGEST_PER_YEN
        self.record.put(f"{path}.per", per if per and per > 1 else Decimal(1 if is_per_yen else 100))

    def _tax(self, path: str, statement: Statement, mention: Mention, tail: str) -> None:
        """A formula shows its own tax factor. Prose may give it in a sentence nearby."""
        is_formula = bool(re.search("[×x*]", mention.before[-2:] + tail[:2]))
        found, source, offset = _TAX_FACTOR.search(tail), statement, mention.end
        is_complete = is_formula and re.search("単位料金[^=]{0,12}=", mention.before)
        if not found and not is_complete and self._factor_elsewhere:
            (found, source), offset = self._factor_elsewhere, 0
        if re.match(rf"(?:/㎥)?\((?:消費)?(?:{INCL})", tail) or re.search(
            r"税込み?\)?:?$", mention.before[-6:]
        ):
            self.record.put(
                f"{path}.tax",
                "factor" if found and source is statement else "included",
                mention.figure.locate(),
            )
        elif found:
            self.record.put(
                f"{path}.tax", "factor", source.passage.locate(offset + found.start(), offset + found.end())
            )
            self._multiplier(path, found, source, offset)
        else:
            self.record.put(
                f"{path}.tax", "included" if _holds_tax(mention) else "none", mention.figure.locate()
            )

    def _multiplier(self, path: str, found: re.Match[str], source: Statement, offset: int) -> None:
        printed = found["times"] or found["rate"] or (found["hundredths"] and f"{found['hundredths']}%")
        if not printed:
            return
        value = Decimal(printed.removesuffix("%")).scaleb(-2 * printed.endswith("%")) + bool(found["rate"])
        span = offset + found.start(), offset + found.end()
        self.record.put(f"{path}.tax_multiplier", value, source.passage.locate(*span, quote=True))
        for mention in source.mentions:
            if span[0] <= mention.start < span[1]:
                self.record.set_aside(mention.figure, "repeated")


def _is_twin(first: Mention, second: Mention) -> bool:
    """The same coefficient on the other tax side, marked so or worked out."""
    gap = second.start - first.end
    is_taxed = any((first.figure.value or 0) * (1 + rate) == second.figure.value for _, rate in law.RISES)
    return (gap < 8 and "税" in second.text[first.end : second.end + 5]) or (gap < 20 and is_taxed)


def _holds_tax(mention: Mention) -> bool:
    """0.0891 is 0.081 with 10% tax, though nothing beside it may say so."""
    value = mention.figure.value or Decimal(0)
    value *= 100 if value < _LARGEST_PER_YEN else 1
    is_finer = value != round(value, 3) and not sides_in(mention.before[-12:] + mention.after[:12])
    return is_finer and any(value / (1 + rate) == round(value / (1 + rate), 3) for _, rate in law.RISES)


def _read_subtraction(about: list[Statement], branch: str, record: Record) -> None:
    for passage in (clause.text for clause in dict.fromkeys(statement.clause for statement in about)):
        position = 0
        for found in _SUBTRACTION.finditer(passage.text):
            if last_named(_CONDITION, passage.text[position : found.start()][-60:]) == branch:
                order = (found.lastgroup or "").replace("_", "-")
                record.put(f"adjustment.{branch}.subtraction", order, passage.locate(*found.span()))
            position = found.end()
