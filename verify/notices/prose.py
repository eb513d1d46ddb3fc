"""The figures in a cell or a sentence, each with the words that stand by it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import pairwise

from extract.text.passage import Passage
from tariffs.io import cells
from verify.notices.cues import FALL, RISE, Vocabulary
from verify.notices.sense import Figure, Sense
from verify.notices.times import Calendar, times_in

_OPERATOR = re.compile(r"[×÷*]|(?<=[\d円)㎥t])[-+x/](?=[(\d])")
_STEP = re.compile(
    r"(?:/(?:t|トン))?(?:未満|単位|ごと|毎|につき|当た?り|あたり|の?(?:変動|増減|上昇|上下)(?:する)?(?:ごと|につき))"
)
_UNIT = r"(?:/1?(?:㎥|t|トン|か?月))?(?:\(税[込抜別]み?き?\))?"
_MOVED = re.compile(
    rf"{_UNIT}\)?(?:程度|ほど)?[のを]?お?(?:(?P<rise>{RISE}|[増高↑])|(?P<fall>{FALL}|[減安↓]))"
)
_PAST_BASE = re.compile(rf"{_UNIT}[のを]?(?:[上下]回|加算|加え|上乗せ|(?:プラス|マイナス)?調整(?![単額]))")
_OFF = re.compile(rf"{_UNIT}[のをが]?(?:値引|補助|支援|差し?引|軽減)")
_SIDE_AFTER = re.compile(
    r"(?:/1?(?:㎥|t|トン|か?月))?(?:\((?:消費)?税[込抜別]み?き?\)|$)|/1?(?:㎥|t|トン|か?月)"
)
_MINUS = re.compile(r"(?:(?<![\d円)㎥])-|[▼▽↓]|マイナス)¥?$")
# A whole number is no amount in a tariff's text, but is one after a notice's label: 基本料金 880.
_WITHOUT_UNIT = re.compile(
    r"(?:価格|料金|額|単価|LNG|LPG)(?:\([^()]*\))?[:は= ]?"
    r"(?P<digits>[-+△▲]?\d+(?:\.\d)?)(?=$|[ 、。(/]|です|基本|単位|従量)"
)
_SENTENCE = re.compile(r"。|です|ます|ください")
# These belong to one figure of a sentence, where what it is of carries on to the next.
_OF_ONE_FIGURE = ("is_difference", "versus", "sign", "lag", "side", "before_subsidy", "is_percent")


@dataclass(frozen=True, slots=True)
class Token:
    start: int
    end: int
    value: Decimal | None  # None if damaged
    is_percent: bool = False


def is_sentence(text: str) -> bool:
    return bool(_SENTENCE.search(text))


def tokens_in(passage: Passage) -> list[Token]:
    """The amounts and percentages, less dates and the steps that figures are rounded or counted in."""
    text = passage.text
    whole = cells.number(text.removeprefix("±"))
    if whole is not None and not text.endswith("㎥") and not re.fullmatch(r"20\d\d(?:0[1-9]|1[0-2])", text):
        return [Token(0, len(text), whole)]
    dates = [(time.start, time.end) for time in times_in(text)]
    dates += [
        found.span() for found in re.finditer(r"\d+(?:-\d+){2}|\(\d{2,4}\)\d+-\d+|^\(?\d\d?[.)](?!\d)", text)
    ]
    found = []
    for mention in passage.mentions:
        value, is_percent = mention.figure.value, mention.figure.kind == "percent"
        is_step = value in (1, 10, 100) and _STEP.match(mention.after)
        if not is_step and not any(start < mention.end and mention.start < end for start, end in dates):
            value = value and value * (100 if is_percent else 1) * (
                -1 if _MINUS.search(mention.before) else 1
            )
            found.append(Token(mention.start, mention.end, value, is_percent))
    for bare in _WITHOUT_UNIT.finditer(text):
        start, end = bare.span("digits")
        if not any(each.start < end and start < each.end for each in found) and not any(
            a < end and start < b for a, b in dates
        ):
            found.append(Token(start, end, cells.number(bare["digits"])))
    return sorted(found, key=lambda token: token.start)


def own_senses(passage: Passage, tokens: list[Token], vocabulary: Vocabulary) -> Iterator[Sense]:
    """What the words just before and just after each figure say of it."""
    text, done = passage.text, 0
    for token in tokens:
        sense = vocabulary.sense(passage.cut(done, token.start)) if done < token.start else Sense()
        after, done = text[token.end :], token.end
        if trailer := _SIDE_AFTER.match(after):
            done += trailer.end()
            sense = sense.then(vocabulary.sense(passage.cut(token.end, done))) if trailer.end() else sense
        if moved := _MOVED.match(after):
            sense = replace(sense, is_difference=True, sign=-1 if moved["fall"] else 1, lag=None)
            done = token.end + moved.end()
        elif past := _PAST_BASE.match(after):
            sense = replace(sense, quantities=("adjustment", "price_change"))
            done = token.end + past.end()
        elif off := _OFF.match(after):
            sense = replace(sense, quantities=("subsidy",), before_subsidy=None)
            done = token.end + off.end()
        elif re.match(rf"{_UNIT}(?:から|→|⇒)", after) and not sense.is_difference and token is not tokens[-1]:
            sense = replace(sense, lag=-1)
        if token.is_percent:
            is_tax = re.search(r"税率?[^\d]{0,8}$", text[: token.start]) and not sense.is_difference
            sense = Sense(quantities=("tax_rate",)) if is_tax else replace(sense, is_percent=True)
        yield sense


def sentences_of(passage: Passage) -> list[Passage]:
    ends = [found.end() for found in re.finditer(r"。(?!\))", passage.text)]
    return [passage.cut(start, end) for start, end in pairwise([0, *ends, len(passage.text)]) if start < end]


def figures_in(passage: Passage, outer: Sense, vocabulary: Vocabulary, calendar: Calendar) -> list[Figure]:
    """In running text. The terms of a formula, and a figure that no word names, are `working`."""
    tokens, text = tokens_in(passage), passage.text
    found: list[Figure] = []
    running = opening = Sense()
    is_rule = re.search(rf"100円{_STEP.pattern}", text.replace("100円未満", "").replace("100円単位", ""))
    is_formula = is_rule or ("=" in text and _OPERATOR.search(text)) or re.search("[×÷]", text)
    for token, own in zip(tokens, own_senses(passage, tokens, vocabulary), strict=True):
        own = dated(own, calendar)
        before = text[: token.start]
        in_brackets = before.count("(") > before.count(")")
        if own.is_difference or in_brackets:
            own = running.only("side", "before_subsidy").then(own)
        if token.is_percent and running.is_difference and in_brackets:
            own = running.only("is_difference", "versus", "sign").then(own)
        if own.hint and not own.quantities and (own.hint == "amount" or own.usage) and not own.is_difference:
            running = running.without("quantities")
        sense = running.without(*_OF_ONE_FIGURE).then(own)
        if own.lag and own.is_difference is None and running.month and running.month != outer.month:
            sense = replace(sense, month=running.month)
        if not found:
            opening = dated(vocabulary.sense(passage.cut(0, len(re.split("[=:]", before)[0]))), calendar)
        if not in_brackets or not found:
            running = sense
        if is_formula:
            is_result = token is tokens[-1] and re.search(r"[=≒→⇒][-+]?$", before) and opening.quantities
            sense = (
                opening if is_result else replace(sense.lasting, usage=sense.usage, quantities=("working",))
            )
        is_named = bool(sense.quantities or sense.hint or sense.is_difference or sense.table or sense.usage)
        if token.is_percent and not (sense.is_difference or sense.quantities == ("tax_rate",)):
            sense = Sense(quantities=("working",))
        elif not is_named:
            sense = replace(sense, quantities=outer.quantities or ("working",))
        elif sense.is_difference and not (sense.quantities or sense.hint or sense.usage):
            sense = replace(sense, quantities=("unit_rate", "bill", "average_price"))
        at = passage.locate(token.start, token.end, quote=True)
        whole = outer.lasting.then(
            outer.only("table", "lower", "upper", "usage", "before_subsidy", "side"), sense
        )
        is_sure = bool(sense.quantities or sense.usage)
        found.append(Figure(at, token.value, whole, (text,), is_sure=is_sure))
    return found


def dated(sense: Sense, calendar: Calendar) -> Sense:
    """With the year that its month has in this notice."""
    if not (sense.written and sense.written.month):
        return sense
    (month,) = calendar.settle([sense.written])
    return replace(sense, month=month, bad_month=None if month else str(sense.written.month))
