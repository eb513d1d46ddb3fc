"""The quantities of one bill: given by name, fixed by the tariff, or worked out by its definitions."""

from calendar import monthrange
from collections.abc import Iterable
from decimal import Decimal
from math import prod

from tariffs import custom
from tariffs.bill import Formula, Trace, say, shown
from tariffs.component_model import BUILT_IN, DAYS, FLOW, MONTH, MONTH_DAYS, USAGE, Definition
from tariffs.components import key_of, quantity_of, stored_components
from tariffs.errors import InputError
from tariffs.gaps import unless_unread
from tariffs.messages import Message
from tariffs.model import Tariff
from tariffs.request import Request
from tariffs.selection import fold, match_name
from tariffs.selection import say as refuse

_ONE = Decimal(1)


def quantity_keys(tariff: Tariff) -> list[str]:
    """Every quantity that some bill uses or is worked out from, other than the usage and the calendar's."""
    bands = [band for schedule in tariff.schedules() for band in schedule.season.bands]
    names = [FLOW] * any(band.flow for band in bands)
    names += [limit.quantity for band in bands for limit in band.limits]
    for line in stored_components(tariff):
        names += [line.quantity, *(bound.limit.quantity for each in line.prices for bound in each.limits)]
    keys = list(dict.fromkeys([USAGE, *(key_of(tariff, name) for name in names)]))
    for key in keys:  # grows as it is walked
        rule = definition_of(tariff, key)
        sources = dict.fromkeys(key_of(tariff, name) for name in (rule.sources if rule else ()))
        keys += [each for each in sources if each not in keys]
    return [key for key in keys if key == FLOW or key not in BUILT_IN]


def definition_of(tariff: Tariff, key: str) -> Definition | None:
    listed = quantity_of(tariff, key)
    return listed.definition if listed else None


def printed_name(tariff: Tariff, key: str) -> str:
    listed = quantity_of(tariff, key)
    return listed.name if listed else custom.FLOW_NAMES[0] if key == FLOW else key


def quantity_key(tariff: Tariff, wanted: str) -> str:
    """The quantity whose printed name is `wanted`, or else the only one whose name contains it."""
    keys = quantity_keys(tariff)
    if wanted in keys:
        return wanted
    if alike := [
        key for key in keys if printed_name(tariff, key).replace("の", "") == wanted.replace("の", "")
    ]:
        return alike[0]  # 前月使用量 for 前月の使用量
    try:
        return keys[match_name([printed_name(tariff, key) for key in keys], wanted, refuse("quantity"))]
    except InputError as error:
        if error.message.key == "name-ambiguous":
            raise
        if FLOW in keys and not quantity_of(tariff, FLOW) and fold(wanted) in custom.FLOW_NAMES:
            return FLOW
        raise InputError(unless_unread(error.message, tariff, "quantities")) from None


class Quantities:
    """By the names that `key_of` gives. A quantity is a step of the bill when it is first worked out."""

    def __init__(self, tariff: Tariff, request: Request, trace: Trace, usage: Decimal | None = None) -> None:
        """`usage` stands in for the request's."""
        self.tariff, self.trace, self.end = tariff, trace, request.period_end
        self.given: dict[str, Decimal] = {MONTH: _ONE}
        self._known: dict[str, Decimal] = {}
        if not request.deem_usage:
            self.given[USAGE] = request.usage if usage is None else usage
        if request.contract_flow is not None:
            self.given[FLOW] = request.contract_flow
        if tariff.quantities:
            self.given[MONTH_DAYS] = Decimal(monthrange(self.end.year, self.end.month)[1])
        if request.period_start:
            self.given[DAYS] = Decimal((self.end - request.period_start).days + 1)
        for name, value in request.quantities:
            key = quantity_key(tariff, name)
            if self.given.setdefault(key, value) != value:
                name = printed_name(tariff, key)
                raise InputError(refuse("quantity-twice", name=name, one=self.given[key], other=value))

    def require(self, keys: Iterable[str]) -> None:
        """Asks at once for all that are missing."""
        missing = [key for key in dict.fromkeys(keys) if key not in self.given and not self._can_tell(key)]
        if missing == [FLOW] and not quantity_of(self.tariff, FLOW):
            raise InputError(refuse("flow-needed"))
        if missing:
            raise InputError(refuse("quantities-needed", asks=[self._ask(key) for key in missing]))

    def __getitem__(self, key: str) -> Decimal:
        if not self.tariff.quantities and key in self.given:
            return self.given[key]
        if key not in self._known:
            self.require([key])
            self._known[key] = self._value(key)
        return self._known[key]

    def label(self, key: str) -> str | Message:
        is_unnamed = key in BUILT_IN and not quantity_of(self.tariff, key)
        return say(f"quantity-{key}") if is_unnamed else printed_name(self.tariff, key)

    def _sources(self, key: str) -> list[str]:
        rule = definition_of(self.tariff, key)
        return [key_of(self.tariff, name) for name in rule.sources] if rule else []

    def _can_tell(self, key: str, within: tuple[str, ...] = ()) -> bool:
        listed = quantity_of(self.tariff, key)
        if key in within:
            return False
        return key in self.given or bool(listed and listed.value is not None) or self._can_derive(key, within)

    def _can_derive(self, key: str, within: tuple[str, ...] = ()) -> bool:
        sources = self._sources(key)
        return bool(sources) and all(self._can_tell(each, (*within, key)) for each in sources)

    def _ask(self, key: str, within: tuple[str, ...] = ()) -> Message:
        listed = quantity_of(self.tariff, key)
        unit = [say("bracketed", text=listed.unit)] if listed and listed.unit else []
        how = key if key in (USAGE, FLOW, DAYS) else "quantity"
        ask = refuse(f"ask-{how}", name=self.label(key), unit=unit)
        lacking = [each for each in self._sources(key) if not self._can_tell(each)]
        if not lacking or key in within:
            return ask
        return refuse("ask-or", ask=ask, sources=[self._ask(each, (*within, key)) for each in lacking])

    def _value(self, key: str) -> Decimal:
        listed, value = quantity_of(self.tariff, key), self.given.get(key)
        if listed is None:
            return self.given[key]
        path = f"quantities.{self.tariff.quantities.index(listed)}"
        if value is not None:
            self._known[key] = value  # another definition may lead back to it
        found = listed.value
        if found is not None:
            self.trace.step("quantity", found, say("words", words=found), f"{path}.value", label=listed.name)
        elif listed.definition and self._can_derive(key):
            found = self._derived(listed.name, listed.definition, f"{path}.definition")
        if found is None:
            found = self.given[key]
        elif value is not None and value != found:
            raise InputError(refuse("quantity-differs", name=listed.name, given=value, found=shown(found)))
        if listed.role == "part-of-usage" and found > self[USAGE]:
            raise InputError(refuse("more-than-usage", name=listed.name, value=found, usage=self[USAGE]))
        return found

    def _derived(self, name: str, rule: Definition, path: str) -> Decimal:
        of, less, by, per = (
            [self[key_of(self.tariff, each)] for each in names]
            for names in (rule.of, rule.less, rule.by, rule.per)
        )
        if 0 in per:
            raise InputError(refuse("divided-by-zero", name=name, by=rule.per[per.index(Decimal(0))]))
        by += [] if rule.times is None else [rule.times]
        per += [] if rule.divisor is None else [rule.divisor]
        value = (sum(of, Decimal(0)) - sum(less)) * prod(by) / prod(per)
        template = " + ".join(["{}"] * len(of)) + " − {}" * len(less)
        template = f"({template})" if len(of + less) > 1 and by + per else template
        formula = Formula(
            template + " × {}" * len(by) + " ÷ {}" * len(per), *map(shown, of + less + by + per)
        )
        # A quotient of quotients that do not end must still meet a limit that it equals.
        value = value if value == shown(value) else _settled(value)
        if rule.rounding:
            value = self.trace.rounded("quantity", value, rule.rounding, formula, path, label=name)
        else:
            self.trace.step("quantity", shown(value), formula, path, label=name)
        if rule.minimum is not None and value < rule.minimum:
            text = say("raised", value=shown(value), least=rule.minimum)
            return self.trace.step("quantity", rule.minimum, text, f"{path}.minimum", label=name)
        if value < 0:
            raise InputError(refuse("negative-quantity", name=name, value=shown(value)))
        return value


def _settled(value: Decimal) -> Decimal:
    """Without the error in the last digits that dividing twice leaves."""
    near = round(value, 8)
    return near.normalize() + 0 if abs(near - value) < _ONE.scaleb(-60) else value
