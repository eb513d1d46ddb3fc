"""Cases for what goes beyond usage bands: other quantities, components, blocks, riders and minimums."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import product

from tariffs import paths
from tariffs.bill import Bill, Step
from tariffs.calculator import calculate
from tariffs.component_model import USAGE, Limit
from tariffs.components import Line
from tariffs.errors import YakkanError
from tariffs.messages import Message
from tariffs.model import Tariff
from tariffs.quantities import printed_name
from tariffs.request import Request
from verify.customers import Goal, Values, edges, inside
from verify.vectors.edges import edge_cases
from verify.vectors.setting import Case, Setting, say

_ROUNDED_STEPS = ("quantity", "component", "group", "block", "flow-charge", "rounded-basic", "volume-charge")
_SIZES = tuple(map(Decimal, (1, 37, 100)))
_TRIALS = 120
_STRIDES = (1, 3, 7, 11, 13, 17, 19)
_MOST_STEPS = 10**7


def component_cases(setting: Setting, *, is_first: bool) -> Iterator[Case]:
    """`is_first` of its schedule's settings, which share their definitions and most components."""
    yield from _corner_cases(setting, setting.name(setting.bands[0]), setting.customer.limits, ())
    own = {f"{setting.schedule.band_path(setting.all_bands.index(band))}." for band in setting.bands}
    for line in setting.customer.lines:
        is_own = line.path.startswith(tuple(own)) if ".bands." in line.path else is_first
        if is_own and not (line.optional and line.name not in setting.riders):
            yield from _line_cases(setting, line)
    if is_first or any(band.components for band in setting.bands):
        yield from _rounding_cases(setting)
    if is_first:
        yield from _definition_cases(setting)
        yield from _rider_cases(setting)


def _case(setting: Setting, topic: str, purpose: Message, request: Request | None) -> Iterator[Case]:
    """Limits are tried one component at a time, so that some inputs fall outside what the tariff offers."""
    if request and _bill(setting.tariff, request, ("limits-overlap",)):
        yield Case(topic, purpose, request)


def _bill(tariff: Tariff, request: Request, faults: tuple[str, ...] = ()) -> Bill | None:
    try:
        return calculate(tariff, request)
    except YakkanError as error:
        if error.message.key in faults:
            raise
        return None


def _request(setting: Setting, goals: tuple[Goal, ...], line: Line | None = None) -> Request | None:
    usage, others = _usage_for(setting, line), []
    for goal in goals:
        if (own := setting.customer.usage_at(goal)) is not None:
            usage = own
        elif goal.key != USAGE:
            others.append(goal)
        if goal.key in setting.customer.parts_of_usage:
            usage = max(usage, setting.on_step(2 * goal.value))
    values = setting.customer.at(*others)
    if values is None:
        return None
    months = [month for month in setting.months if not (line and line.months) or month in line.months]
    day = setting.calendar.day((months or setting.months)[0])
    asked = (line.name,) if line and line.optional else ()
    return setting.request(usage, values=values, period_end=day, discounts=asked)


def _usage_for(setting: Setting, line: Line | None) -> Decimal:
    """One that picks the table on which a component stands."""
    for index, band in enumerate(setting.all_bands):
        if line and paths.within(line.path, setting.schedule.band_path(index)) and band.up_to is not None:
            return setting.on_step(band.up_to)
    return setting.large_usage


def _described(setting: Setting, goals: tuple[Goal, ...]) -> list[Message]:
    return [
        say(f"end-{each.end}", name=printed_name(setting.tariff, each.key), value=each.value)
        for each in goals
    ]


def _corner_cases(
    setting: Setting, where: Message | str, limits: dict[str, Limit], lines: tuple[Line, ...]
) -> Iterator[Case]:
    """Just inside each limit, alone and in each corner. Just outside is inside the neighbour."""
    sides = [[inside(key, limit), *edges(key, limit)] for key, limit in limits.items()]
    for goals in product(*sides) if limits else ():
        purpose = say("corner", where=where, ends=_described(setting, goals))
        yield from _case(setting, "quantity", purpose, _request(setting, goals, *lines))


def _line_cases(setting: Setting, line: Line) -> Iterator[Case]:
    name = say("what-flow", where=setting.name()) if line.charge else line.name
    if line.charge in ("basic", "unit"):
        return
    for priced in line.prices:
        limits = {bound.limit.quantity: bound.limit for bound in priced.limits}
        yield from _corner_cases(setting, name, limits, (line,))
    ends = [value for value in (line.over, line.up_to) if value is not None]
    goals = [Goal(line.quantity, end, value) for value in ends for end in ("below", "up_to", "over")]
    if line.quantity == USAGE or setting.customer.levers(line.quantity):
        sizes = (*_SIZES, *(2 * value + 3 for value in ends))
        goals += [Goal(line.quantity, "at_least", size) for size in sizes]
    yield from _case(setting, "component", say("component", name=name), _request(setting, (), line))
    for goal in goals:
        purpose = say("corner", where=name, ends=_described(setting, (goal,)))
        yield from _case(setting, "component", purpose, _request(setting, (goal,), line))
    if not (request := _request(setting, (), line)):
        return
    for month in setting.months if line.months else ():
        dated = setting.customer.fill(
            replace(request, period_end=setting.calendar.day(month), period_start=None)
        )
        yield from _case(setting, "component", say("discount-month", name=name, month=month), dated)
    if line.part == "minimum":
        yield from _minimum_cases(setting, line, request)


def _minimum_cases(setting: Setting, line: Line, like: Request) -> Iterator[Case]:
    def request(steps: int) -> Request:
        return setting.request(
            steps * setting.tariff.step, period_end=like.period_end, discounts=like.discounts
        )

    def is_over(steps: int) -> bool:
        bill = _bill(setting.tariff, request(steps))
        return not bill or all(step.name != "minimum" for step in bill.steps)

    first = bisect_left(range(_MOST_STEPS), True, key=is_over)
    for key, steps in (("under", first // 2), ("just-under", first - 1), ("over", first)):
        yield from _case(setting, "minimum", say(f"minimum-{key}", name=line.name), request(steps))


def _varied(values: Values, trial: int) -> Values:
    strides = _STRIDES * len(values)
    return {key: value + trial * strides[n] % 101 for n, (key, value) in enumerate(values.items())}


def _trials(setting: Setting) -> Iterator[Request]:
    """Every quantity and the usage in many sizes, with every rider, in every month."""
    customer, tops = setting.customer, [each for band in setting.bands for each in setting.usages(band)[-1:]]
    for n in range(_TRIALS):
        usage = (tops or [setting.large_usage])[n % max(len(tops), 1)]
        usage = max(usage - n * 7 % 47 * setting.tariff.step, setting.tariff.step)
        day = setting.calendar.day(setting.months[n % len(setting.months)])
        level = setting.sampled_levels[n % len(setting.sampled_levels)]
        values = _varied(customer.values, n)
        yield setting.request(
            usage, level, values=values, period_end=day, discounts=setting.riders[: n % 2 * 99]
        )
        if customer.derives and n % 2 and (deemed := customer.levers(USAGE)):
            sizes = {key: size / 8 for key, size in _varied(customer.sizes(deemed), n).items()}
            yield setting.request(usage, level, values={**sizes, **values}, period_end=day, deem_usage=True)


def _rounding_cases(setting: Setting) -> Iterator[Case]:
    """The edges of each rounding, and a bill whose total changes if that rounding is left out."""
    bills = [(each, bill) for each in _trials(setting) if (bill := _bill(setting.tariff, each))]
    found: dict[tuple[str, str | None], list[tuple[Step, Request]]] = {}
    for request, bill in bills:
        for step in bill.steps:
            if step.name in _ROUNDED_STEPS and step.rounding:
                found.setdefault((step.name, step.label), []).append((step, request))
    for steps in found.values():
        first = steps[0][0]
        assert first.rounding
        candidates = ((step.exact or Decimal(0), request) for step, request in steps)
        yield from edge_cases(first.title, first.rounding, candidates, lambda request: request)
        wrong = _without_rounding(setting.tariff, first.fields[-1])
        differing = (
            each for each, bill in bills if (other := _bill(wrong, each)) and other.total != bill.total
        )
        if telling := next(differing, None):
            yield Case("rounding", say("rounding-tells", what=first.title), telling)
    for request, _ in [each for each in bills if each[0].deem_usage][: len(setting.months)]:
        yield Case("definition", say("deemed", month=request.period_end.month), request)


def _without_rounding(tariff: Tariff, field: str) -> Tariff:
    data = tariff.model_dump(exclude={"provenance"})
    paths.assign(data, field if "rounding" in field else f"{field}.rounding", None)
    return Tariff.model_validate(data)


def _definition_cases(setting: Setting) -> Iterator[Case]:
    """Each quantity that is given, moved alone; and each defined one where it is raised to its least."""
    customer = setting.customer
    for key, value in customer.values.items():
        for size in (Decimal(1), 2 * value + 1):
            purpose = say("quantity-alone", name=printed_name(setting.tariff, key), value=size)
            request = setting.request(setting.large_usage, values={**customer.values, key: size})
            yield from _case(
                setting, "definition" if key not in customer.used else "quantity", purpose, request
            )


def _rider_cases(setting: Setting) -> Iterator[Case]:
    """Together, and beside what must not touch a fee: a discount and the late charge."""
    riders, tariff = setting.riders, setting.tariff
    if not (riders or any(line.part == "extra" for line in setting.customer.lines)):
        return
    is_late = tariff.payment.late_rate is not None and "payment" not in setting.without
    for names in (riders, *((*riders, each.name) for each in setting.discounts)):
        for usage, late in product((Decimal(0), setting.large_usage), {False, is_late}):
            request = setting.request(usage, discounts=names, late=late)
            yield from _case(setting, "rider", say("discounts-together", names=names, usage=usage), request)
