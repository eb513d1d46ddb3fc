"""One trial of a billing program: the vectors, then a search, then the smallest disagreement."""

import json
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import combinations
from typing import Any

from tariffs.calculator import calculate
from tariffs.errors import InputError, TariffFaultError, YakkanError
from tariffs.request import Request
from verify.conform.answers import Answer, Disagreement, disagreement, given_fields, say
from verify.conform.search import search
from verify.vectors.protocol import EXPECTED, input_of
from verify.vectors.suite import Suite, Vector

Ask = Callable[[Mapping[str, object]], Answer]

TRIES = 500

# The usages from zero up that are tried one by one on the smallest disagreement.
_USAGES_SCANNED = 300
# Topics that a household billing program need not know, each with the request of one that does not.
_OPTIONAL: dict[str, dict[str, Any]] = {"subsidy": {"subsidy": None}, "discounts": {"discounts": ()}}


@dataclass(frozen=True, slots=True)
class Outcome:
    vectors: int
    failed: tuple[Vector, ...]
    searched: int  # further inputs that the program was asked
    seed: int
    fields: tuple[str, ...]  # those that the program gave, and so were compared
    smallest: Disagreement | None
    ignored: tuple[str, ...] = ()  # topics that the program does not do at all, and that were not counted


def conform(
    suite: Suite,
    ask: Ask,
    *,
    tries: int = TRIES,
    seed: int = 0,
    strict: bool = False,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Outcome:
    """`tries` is the number of inputs to search among; with 0 only the vectors are run."""
    judge = _Judge(suite, ask, lambda asked: progress(asked, max(asked, len(suite.vectors) + tries)))
    failed = tuple(vector for vector in suite.vectors if judge.verdict(vector.request))
    is_lenient = not (strict or suite.settings[0].is_beyond_bands)
    ignored = tuple(topic for topic in _OPTIONAL if is_lenient and _is_ignored(topic, failed, judge))
    failed = tuple(vector for vector in failed if vector.topic not in ignored)
    suspects = [vector.request for vector in failed]
    if tries and (found := search(suite.settings, judge.disagrees, tries, seed)):
        suspects.append(found)
    if judge.breakdown:
        raise judge.breakdown
    smallest = None
    if suspects:
        request = min(suspects, key=lambda each: (len(input_of(each)), each.usage))
        smallest = judge.confirmed(_simplified(request, judge) if tries else request)
    fields = tuple(name for name in EXPECTED if name in judge.fields)
    return Outcome(
        len(suite.vectors), failed, len(judge.verdicts) - len(suite.vectors), seed, fields, smallest, ignored
    )


def _is_ignored(topic: str, failed: tuple[Vector, ...], judge: "_Judge") -> bool:
    """The program gets none of the topic's cases right but by chance: it refuses each, or drops the input."""
    own = [vector for vector in failed if vector.topic == topic]

    def is_dropped(vector: Vector) -> bool:
        answer = judge.ask(input_of(vector.request))
        plain = calculate(judge.suite.tariff, replace(vector.request, **_OPTIONAL[topic]))
        return bool(answer.get("error")) or not disagreement(vector.request, plain, answer)

    every = (vector for vector in judge.suite.vectors if vector.topic == topic)
    return bool(own) and all(map(is_dropped, every))


@dataclass
class _Judge:
    """Asks the program once about each input."""

    suite: Suite
    ask: Ask
    progress: Callable[[int], None]
    verdicts: dict[str, Disagreement | None] = field(default_factory=dict)
    fields: set[str] = field(default_factory=set)
    breakdown: YakkanError | None = None

    def verdict(self, request: Request) -> Disagreement | None:
        key = _key(request)
        if key not in self.verdicts and not self.breakdown:
            self.verdicts[key] = self._asked(request)
            self.progress(len(self.verdicts))
        return self.verdicts.get(key)

    def disagrees(self, request: Request) -> bool:
        """For Hypothesis, which would take a program's breakdown for a finding and call it again."""
        try:
            return self.verdict(request) is not None
        except YakkanError as error:
            self.breakdown = error
            return False

    def confirmed(self, request: Request) -> Disagreement | None:
        """Asked again, since a program that is out of step would otherwise be blamed for a wrong bill."""
        if self._asked(request) != self.verdict(request):
            raise InputError(say("unsteady", case=_key(request)))
        return self.verdict(request)

    def _asked(self, request: Request) -> Disagreement | None:
        try:
            bill = calculate(self.suite.tariff, request)
        except InputError:  # a drawn input that the tariff does not admit
            return None
        except TariffFaultError as error:
            if error.message.key != "limits-gap":  # quantities for which it offers no table
                raise
            return None
        answer = self.ask(input_of(request))
        self.fields |= given_fields(answer)
        return disagreement(request, bill, answer)


def _key(request: Request) -> str:
    return json.dumps(input_of(request), ensure_ascii=False)


def _simplified(request: Request, judge: _Judge) -> Request:
    """Hypothesis shrinks only what it found itself, and can miss a lower usage that also disagrees."""
    for simplify in (_without_options, _at_base_price, _at_lower_usage, _at_base_price):
        while simpler := next(filter(judge.verdict, simplify(request, judge.suite)), None):
            request = simpler
    return request


def _without_options(request: Request, _: Suite) -> Iterator[Request]:
    options = (
        replace(request, discounts=()),
        *(
            replace(request, discounts=fewer)
            for fewer in combinations(request.discounts, max(len(request.discounts) - 1, 0))
        ),
        replace(request, late=False),
        replace(request, subsidy=None),
        replace(request, paid_on=None, billed_on=None),
        replace(request, period_start=None, period_kind="regular"),
    )
    return (option for option in options if option != request)


def _at_base_price(request: Request, suite: Suite) -> Iterator[Request]:
    own = (s for s in suite.settings if s.plan == request.plan and request.period_end.month in s.months)
    simpler = replace(request, pricing=next(own).pricing(0))
    if simpler != request:
        yield simpler


def _at_lower_usage(request: Request, suite: Suite) -> Iterator[Request]:
    usages = (n * suite.tariff.step for n in range(_USAGES_SCANNED))
    return (
        replace(request, usage=usage) for usage in usages if usage < request.usage and not request.deem_usage
    )
