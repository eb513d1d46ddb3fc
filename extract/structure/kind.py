"""What kind of document it is: a gas tariff with rates, general terms without them, or something else."""

import re
from pathlib import Path

from extract.readers import say
from extract.structure.sentence import Sentence
from extract.structure.splitting import holds_value
from tariffs.errors import InputError
from tariffs.provenance import Unread
from tariffs.provenance import say as say_provenance

_GAS = re.compile(r"ガス|瓦斯|原料価格|LNG|LPG")
CHARGES = re.compile(r"基本料金?|単位料金|従量料金|従量単価|原料費調整|平均原料価格")
_OTHER_UTILITIES = {
    "electricity": re.compile(r"kWh|キロワット時|電力量料金"),
    "water": re.compile(r"水道料金|給水|下水道使用料|水道事業|使用水量"),
}
_RATES_ELSEWHERE = re.compile(
    r"料金[^。]{0,30}(?:個別約款|選択約款|定義書|料金表|要綱)[^。]{0,10}(?:に定め|によ|で定め)"
    r"|料金表は、?[^。、]{0,20}約款(?:の[^。、]{1,8})?(?:によ|を適用)"
)


def leaves_rates_to_others(found: list[Sentence]) -> bool:
    """General terms often hold rules alone."""
    has_schedule = any(
        re.search("別表.{0,4}料金表", each.text) or (holds_value(each.passage) and "基本料金" in each.text)
        for each in found
    )
    return not has_schedule and any(_RATES_ELSEWHERE.search(each.text) for each in found)


def require_gas_tariff(found: list[Sentence], unread_pages: list[Unread], path: Path) -> None:
    text = "\n".join(each.text for each in found)
    gas = len(_GAS.findall(text))
    if CHARGES.search(text):
        for kind, pattern in _OTHER_UTILITIES.items():
            # A gas tariff may mention the other utility, but has more to say of gas, and measures it in ㎥.
            mentions = len(pattern.findall(text))
            if mentions and ("㎥" not in text or (kind == "water" and mentions > gas)):
                raise InputError(say("other-tariff", file=path, kind=say_provenance(f"kind-{kind}")))
        if gas or ("㎥" in text and "単位料金" in text):
            return
    if unread_pages and (gas or len(text) < 200):
        first = unread_pages[0].model_copy(update={"locations": unread_pages[0].locations[:3]})
        raise InputError(say("unreadable-pages", file=path, cause=first.describe()))
    raise InputError(say("no-tariff", file=path))
