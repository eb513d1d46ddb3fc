"""The names that a document gives to its own charges and quantities, known by what it does with them.

A charge is a name whose unit price is multiplied by a quantity. A quantity is a name that such a price is
multiplied by, or that is defined as something other than the month's usage.
"""

import re
from collections.abc import Iterable, Iterator

from extract.language.compounds import NOUN, coined_kind, component_name, is_known
from extract.language.phrases import words_of
from extract.text.passage import Coined

_AMOUNT = (
    rf"(?<!{NOUN})(?P<quantity>{NOUN}{{2,12}}(?:量|入力|出力|能力|台数|灯数|基数|面積|時間数))(?!{NOUN})"
)
_PRICE = rf"(?<!{NOUN})(?P<charge>{NOUN}{{1,14}}?)の?単価"
_ASIDE = r"(?:\([^()]{0,20}\))?"
_PRODUCTS = (
    re.compile(rf"{_PRICE}{_ASIDE}(?:×|に、?(?=[^、。]{{2,24}}を乗じ)){_AMOUNT}"),
    re.compile(
        rf"{_AMOUNT}{_ASIDE}(?:×|に、?(?=[^、。]{{2,36}}を乗じ))(?:別表[^、。]{{0,10}}?[のる])?{_PRICE}"
    ),
)
_DEFINITIONS = (
    re.compile(rf"(?:^「?|「){_AMOUNT}」?(?:と?は|[:=…]|\.\.\.)(?P<body>[^。]*)"),
    re.compile(rf"(?P<body>[^、。]{{0,40}})\(以下、?「{_AMOUNT}」"),
)
_NOT_THE_MONTHS = re.compile(r"前々?[月年]|過去|1年間|12か月|定格|1時間[当あ]|契約[書で]|需給契約")
_OF_THE_USAGE = "RATE BASE_RATE ADJUSTED_RATE VOLUME"


def coined_in(texts: Iterable[str]) -> Coined:
    charges, quantities, usages = set[str](), set[str](), set[str]()
    for text in texts:
        for price, quantity in _products(text) if "単価" in text else ():
            words, name = words_of(price), component_name(price)
            if words.has(_OF_THE_USAGE) and not coined_kind(name):
                usages.add(quantity)
            elif not words_of(quantity).starts("USAGE $"):
                quantities.add(quantity)
                is_own = not (words.has("FLOW") or words.starts("BASIC RATE $"))
                charges |= {name} if is_own and coined_kind(name) and not is_known(name) else set()
        for pattern in _DEFINITIONS if "量" in text or "力" in text else ():
            quantities |= {
                found["quantity"]
                for found in pattern.finditer(text)
                if _NOT_THE_MONTHS.search(found["body"]) and "日数" not in found["body"]
            }
    own = (
        name
        for name in quantities - usages
        if not is_known(name) and not words_of(name).starts("(THIS_MONTH? USAGE | HEAT) $")
    )
    return Coined(tuple(sorted(charges)), tuple(sorted(own)))


def _products(text: str) -> Iterator[tuple[str, str]]:
    return ((f"{x['charge']}単価", x["quantity"]) for each in _PRODUCTS for x in each.finditer(text))
