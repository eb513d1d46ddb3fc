"""The customers whose bills are compared, where bills depend on more than the usage."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from tariffs.component_model import FLOW, USAGE
from tariffs.messages import Message
from tariffs.quantities import printed_name
from verify.customers import Customer, Goal, Values, edges, inside
from verify.diff.model import say


class Sample(NamedTuple):
    old: Customer
    new: Customer
    values: Values  # for both editions
    is_extra: bool  # looked at because a limit or a price of a component changed, and shown if bills move

    def of(self, customer: Customer) -> Values:
        """Those that one edition asks for."""
        return {key: value for key, value in self.values.items() if key in customer.inputs}

    def describe(self) -> Iterator[Message]:
        """What was given, and then the defined quantities that follow from it."""
        tariff = self.new.tariff
        for key, value in self.values.items():
            name = printed_name(tariff, key)
            is_unnamed = key == FLOW and all(each.role != FLOW for each in tariff.quantities)
            yield say("contract-flow", flow=value) if is_unnamed else say("stated", subject=name, value=value)
        derived = []
        for key in self.new.used:
            if key in self.new.parts_of_usage and key not in self.values:
                yield say("share-of-usage", name=key, parts=self.new.parts(key))
            elif key not in self.values and self.new.levers(key):
                value = round(self.new.value_of(key, self.values), 2).normalize() + 0
                derived.append(say("stated", subject=printed_name(tariff, key), value=value))
        if derived:
            yield say("derived", values=derived)


def samples(olds: Iterable[Customer], news: Iterable[Customer], given: Values) -> Iterator[Sample]:
    """One well within each table of the new edition; one at each limit that moved; one for each choice."""
    old, new = ([replace(each, given=frozenset(given)) for each in own] for own in (olds, news))
    moved = _edges(old) ^ _edges(new)
    wanted = [(each, each.values, False) for each in new]
    for each in (*new, *old):
        goals = sorted(moved & _edges([each]))
        goals += _choices(each) if each.lines != (old if each in new else new)[0].lines else []
        wanted += [(each, values, True) for goal in goals if (values := each.at(goal)) is not None]
    seen: list[Values] = []
    for customer, own, is_extra in wanted:
        before, after = _holding(old, customer), _holding(new, customer)
        values = {**before.values, **after.values, **own}
        values |= {key: value for key, value in given.items() if key in (*before.inputs, *after.inputs)}
        if values not in seen:
            seen.append(values)
            yield Sample(before, after, values, is_extra)


def _holding(customers: list[Customer], like: Customer) -> Customer:
    return next((each for each in customers if each.limits == like.limits), customers[0])


def _edges(customers: list[Customer]) -> set[Goal]:
    limits = [pair for each in customers for pair in each.limits.items()]
    lines = customers[0].lines
    limits += [(b.limit.quantity, b.limit) for line in lines for each in line.prices for b in each.limits]
    return {goal for key, limit in limits if key != USAGE for goal in edges(key, limit)}


def _choices(customer: Customer) -> list[Goal]:
    limits = (b.limit for line in customer.lines for each in line.prices[1:] for b in each.limits[:1])
    goals = [inside(limit.quantity, limit) for limit in limits]
    goals += [Goal(line.quantity, "at_least", 2 * line.over + 1) for line in customer.lines if line.over]
    return [goal for goal in goals if goal.key != USAGE]
