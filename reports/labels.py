"""A tariff's values in words."""

import re
from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from tariffs.component_model import Choice, Definition, Limit, Price
from tariffs.components import Bound
from tariffs.index_model import DeadBand, IndexTerm, MoveCap, MoveLimit, PriceIndex
from tariffs.messages import Message
from tariffs.model import CHARGES, Band, Discount, Holidays, Schedule, Tariff, Window
from tariffs.naming import band_name, month, months, value_at
from tariffs.rounding import Rounding
from tariffs.taxation import percent
from tariffs.wording import limit_text, quantity_label, say

SHARES = ("rate", "late_rate", "rate_cap")
_QUANTITY = re.compile(r"\.(quantity|definition\.(of|less|by|per)(\.\d+)?)$")


def season_columns(discount: Discount) -> list[str]:
    """The fields that any of a discount's seasons gives."""
    fields = ("rate", "amount", "per_m3", "cap")
    return [field for field in fields if any(getattr(each, field) is not None for each in discount.seasons)]


def table_label(schedule: Schedule, index: int) -> Message:
    """One without a name goes by its number."""
    bands = schedule.season.bands
    if bands[index].name or not bands[1:]:
        return band_name(bands[index])
    return say("nth-block" if schedule.season.marginal else "nth-band", number=index + 1)


def value(tariff: Tariff, path: str) -> object:
    field = path.rpartition(".")[2]
    match found := value_at(tariff, path):
        case bool():
            return say("yes" if found else "no")
        case str() | list() if _QUANTITY.search(path):
            return [quantity_label(tariff, each) for each in ([found] if isinstance(found, str) else found)]
        case list() if field == "members":
            return members(found)
        case str() if ".members." in path:
            return members([found])
        case list() if field.endswith("lags") and found:
            return lags(found)
        case Rounding() if ".definition." in path:
            return found.describe(of_yen=False)
        case Decimal() if field in SHARES:
            return say("percent", value=percent(found))
        case int() if "days" in field or path.startswith("proration"):
            return say("days", count=found)
        case str() if field not in ("name", "issuer", "title") and say.has(f"is-{found}"):
            return say(f"is-{found}")
        case list() if field.endswith("months"):
            return months(found)
    return _described(tariff, found)


def _described(tariff: Tariff, found: object) -> object:
    match found:
        case date():
            return day(found)
        case Rounding():
            return found.describe()
        case Window():
            return say(
                "window",
                first=_when(found.from_year, found.from_month),
                last=_when(found.to_year, found.to_month),
            )
        case Holidays():
            kinds = [
                say(f"holiday-{kind}")
                for kind in ("saturdays", "sundays", "national")
                if getattr(found, kind)
            ]
            return kinds + [say("yearly", month=month(int(d[:2])), day=int(d[3:])) for d in found.dates]
        case Band():
            return usage_range(found)
        case list():
            return [_described(tariff, item) for item in found]
        case Limit():
            return limit_text(tariff, Bound("", found))
        case Choice():
            return _described(tariff, found.price)
        case Price():
            return [each for each in (found.incl, found.excl) if each is not None]
        case Definition():
            return formula(tariff, found)
        case DeadBand():
            return dead_band(found, found.size)
        case MoveCap():
            return move_cap(found, found.size)
        case PriceIndex():
            return [index_name(each) for each in found.inputs]
        case IndexTerm():
            return found.weight or Decimal(1)
    if hasattr(found, "model_dump"):
        return getattr(found, "to", None) or getattr(found, "name", None)
    return found


def joined(operator: str, terms: Sequence[object]) -> object:
    whole, *rest = terms or ["–"]
    for term in rest:
        whole = say(operator, left=whole, right=term)
    return whole


def bracketed(inner: object) -> Message:
    return say("bracketed", inner=inner)


def formula(tariff: Tariff, rule: Definition) -> object:
    """As in "定格入力 × 3.6 ÷ 標準熱量"."""
    of, less, by, per = (
        list[object](quantity_label(tariff, each) for each in names)
        for names in (rule.of, rule.less, rule.by, rule.per)
    )
    by += [] if rule.times is None else [rule.times]
    per += [] if rule.divisor is None else [rule.divisor]
    total = joined("minus", [joined("plus", of), *less])
    total = bracketed(total) if len(of + less) > 1 and by + per else total
    return joined("divided", [joined("times", [total, *by]), *per])


def members(names: Sequence[str]) -> object:
    return joined("plus", [say(f"field-{each}") if each in CHARGES else each for each in names])


def index_name(index: str) -> Message:
    return say(f"index-{index}")


def lags(numbers: Sequence[int]) -> Message:
    return say("lags" if numbers[1:] else "lag", months=sorted(numbers))


def dead_band(band: DeadBand, size: object) -> Message:
    within = say("dead-up-to" if band.inclusive else "dead-under", size=size)
    key = "dead-band-excess" if band.excess_only else "dead-band"
    what = say(f"dead-{band.of}")
    what = say("dead-rounded", what=what) if band.after_rounding else what
    return _sided(band, say(key, what=what, within=within))


def move_cap(cap: MoveCap, size: object) -> Message:
    return _sided(cap, say("move-cap", what=say(f"dead-{cap.of}"), size=size))


def _sided(limit: MoveLimit, rule: Message) -> Message:
    return say(f"only-{limit.side}", rule=rule) if limit.side else rule


def day(when: date) -> Message:
    return say("date", year=when.year, month=month(when.month), day=when.day)


def _when(year: int, number: int) -> Message:
    return say({0: "same-year", -1: "previous-year"}.get(year, "other-year"), month=month(number), years=year)


def usage_range(band: Band, over: object = None, upper: object = None) -> Message:
    """`over` and `upper` stand in for the bare figures, so that a page can put links there."""
    if band.limits_missing:
        return say("range-missing")
    start = "zero" if band.over is None else "over"
    end = "below" if band.below else "open" if band.up_to is None else "up-to"
    return say(f"range-{start}-{end}", over=over or band.over, upper=upper or band.below or band.up_to)


def signed(number: Decimal) -> str:
    return f"{number:+,f}".replace("-", "−") if number else "0"
