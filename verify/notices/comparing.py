"""Checking each figure of a notice against the tariff, and naming the likely cause of a difference."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from decimal import Decimal

from tariffs.errors import YakkanError
from tariffs.messages import Message
from tariffs.rounding import rounding
from verify.notices import mistakes
from verify.notices.expected import CHARGES, OF_A_BILL, Expectations, Right, name_of, of_rate
from verify.notices.monthly import say
from verify.notices.sense import Figure, Sense
from verify.notices.summary import Quantity, describe_cause

Cause = tuple[str, Message]

_OF_THE_FORMULA = ("unit_rate", "adjustment", "average_price", "price_change")


@dataclass(slots=True)
class Checked:
    figure: Figure
    quantity: Quantity
    right: list[Right] | None = None  # None if the figure could not be checked
    causes: list[Cause] = field(default_factory=list)  # all that fit; none if the figure is right

    @property
    def published(self) -> Decimal | None:
        """With the sign that its words give it."""
        value = self.figure.value
        return value if value is None or not self.figure.sense.sign else abs(value) * self.figure.sense.sign


def check(figures: list[Figure], expected: Expectations) -> list[Checked]:
    """Of the causes that fit a figure, the one that fits most figures leads."""
    checked = [look_up(figure, expected) for figure in figures]
    _keep_one_rounding(checked)
    for each in checked:
        if each.right is None or each.published in [right.value for right in each.right]:
            continue
        if each.quantity == "working" or not each.figure.is_sure:
            each.quantity, each.right = "unknown", None
            each.causes = [("unknown-figure", say("unknown-figure", value=each.figure.at.text))]
        elif causes := list(_causes(each, expected)):
            each.causes = causes
        elif _is_other_term(each, expected):
            each.quantity = "working"
        else:
            each.causes = [("unknown", describe_cause("unknown"))]
    support = Counter(str(detail) for each in checked for _, detail in each.causes)
    for each in checked:
        each.causes.sort(key=lambda cause: -support[str(cause[1])])
    return checked


def _is_other_term(checked: Checked, expected: Expectations) -> bool:
    """A sentence may name one thing and then give another, of quite another size, that is right."""
    figure, value = checked.figure, abs(checked.published or Decimal(0))
    if figure.table is not None or any(
        abs(each.value) / 5 < value < abs(each.value) * 5 for each in checked.right or ()
    ):
        return False
    with suppress(YakkanError):
        return bool(value) and value in [each.value for each in expected.right("working", figure.sense)]
    return False


def look_up(figure: Figure, expected: Expectations) -> Checked:
    """Where its words may mean several things, which are far apart in size, it is the nearest of them."""
    meant = figure.sense.meant
    if (figure.value is None and not figure.is_blank) or figure.at.doubtful:
        key = "doubtful-figure" if figure.at.doubtful else "bad-figure"
        return Checked(figure, meant[0], None, [("unreadable-cell", say(key, value=figure.at.text))])
    found, errors = [], []
    for quantity in meant:
        try:
            found.append(Checked(figure, quantity, _right(quantity, figure, expected)))
        except YakkanError as error:
            errors.append(error.message)
    if usable := [each for each in found if each.right]:
        nearest = min(
            usable, key=lambda each: min(abs(x.value - (each.published or 0)) for x in each.right or ())
        )
        return usable[0] if figure.value is None else nearest
    if not figure.is_sure and not figure.sense.bad_month:
        return Checked(
            figure, "unknown", None, [("unknown-figure", say("unknown-figure", value=figure.at.text))]
        )
    reason = errors[0] if errors else say("not-in-tariff", quantity=say(meant[0]))
    return Checked(
        figure,
        meant[0],
        None,
        [("unreadable-cell" if reason.key == "bad-month" else "not-calculable", reason)],
    )


def _right(quantity: Quantity, figure: Figure, expected: Expectations) -> list[Right]:
    sense = figure.sense
    if not figure.earlier:
        return expected.right(quantity, sense)
    found, errors = [], []
    for earlier in figure.earlier:
        other = quantity if earlier.meant == sense.meant else earlier.meant[0]
        try:
            found += _differences(quantity, sense, other, earlier, figure, expected)
        except YakkanError as error:
            errors.append(error)
    if errors and not found:
        raise errors[0]
    return found


def _differences(
    quantity: Quantity, sense: Sense, other: Quantity, earlier: Sense, figure: Figure, expected: Expectations
) -> list[Right]:
    if quantity == "unit_rate" and sense.usage is None and not sense.only("table", "lower", "upper"):
        schedule, band = expected.tables(sense)[0]  # every table's rate moves alike
        named = Sense(table=band.name, plan=schedule.plan.name if len(expected.tariff.plans) > 1 else None)
        sense, earlier = sense.then(named), earlier.then(named)
        if not schedule.season.covers(expected.month(earlier)[1]):
            quantity = other = "adjustment"
            sense, earlier = sense.without("table"), earlier.without("table")
    new, old = expected.right(quantity, sense), expected.right(other, earlier)
    if quantity == "price_change":  # only with its sign
        new, old = new[:1], old[:1]
    pairs = list(zip(new, old, strict=False))
    if sense.is_percent:
        places = Decimal(1).scaleb(min(int((figure.value or Decimal(0)).normalize().as_tuple().exponent), -1))
        shares = [100 * (a.value - b.value) / abs(b.value) for a, b in pairs if b.value]
        return [
            Right(rounding(str(places), mode).apply(share))
            for share in shares[:1]
            for mode in ("half-up", "down")
        ]
    found = [Right(a.value - b.value, a.mode) for a, b in pairs]
    if other == "base_price":
        found += expected.right("price_change", sense)
    if quantity == other and sense.before_subsidy != earlier.before_subsidy:
        found += [Right(-each.value) for each in found]
    return found


def _keep_one_rounding(checked: list[Checked]) -> None:
    """A notice may round its figures on the other tax side as it likes, but all of a kind the same way."""
    votes = Counter(
        (each.quantity, mode)
        for each in checked
        for mode in {right.mode for right in each.right or () if right.mode and right.value == each.published}
    )
    for each in checked:
        if each.right and (modes := [mode for mode in mistakes.MODES if votes[each.quantity, mode]]):
            usual = max(modes, key=lambda mode: votes[each.quantity, mode])
            cut = [right for right in each.right if right.mode == usual]
            each.right = [*cut[:1], *(right for right in each.right if right.mode is None), *cut[1:]]


def _causes(checked: Checked, expected: Expectations) -> Iterator[Cause]:
    sense, quantity, published = checked.figure.sense, checked.quantity, checked.published

    def fits(found: list[Right]) -> bool:
        return published in [each.value for each in found]

    if checked.figure.earlier:
        if published and fits([Right(-each.value) for each in checked.right or ()]):
            yield "sign", say("difference-sign")
        return
    if fits(expected.right(quantity, sense)):
        yield "rate-rounding", say("rounded-unlike")
    elif quantity in _OF_THE_FORMULA:
        with suppress(YakkanError):
            rate = expected.rate(sense, expected.tables(sense)[0])
            for mistake in mistakes.rate_mistakes(rate.tariff, rate.request, rate.bill):
                bill = mistake.bill(rate.request)
                if bill and fits(of_rate(quantity, sense, replace(rate, bill=bill, tariff=mistake.tariff))):
                    yield mistake.cause, mistake.detail
    for side in ("incl", "excl"):
        with suppress(YakkanError):
            if side != sense.side and fits(expected.right(quantity, replace(sense, side=side))):
                yield "tax-side", mistakes.say(f"side-{side}")
    if quantity in OF_A_BILL:
        for lag in (-1, 1):
            with suppress(YakkanError):
                if fits(expected.right(quantity, replace(sense, lag=(sense.lag or 0) + lag))):
                    yield "window", mistakes.say("window-early" if lag < 0 else "window-late", months=1)
    if quantity == "unit_rate" or quantity in CHARGES:
        own = expected.tables(sense)[0][0]
        for schedule in expected.tariff.schedules():
            for band in schedule.season.bands:
                with suppress(YakkanError):
                    if fits(expected.of_table(quantity, sense, (schedule, band))):
                        cause = (
                            "table" if schedule == own else "season" if schedule.plan is own.plan else "plan"
                        )
                        yield cause, mistakes.say("other-table", name=name_of(schedule, band))
