"""Holding a billing program, in any language, to a tariff."""

from collections.abc import Callable, Collection, Mapping
from datetime import date
from typing import Any

from tariffs.messages import Lang, show
from tariffs.model import Tariff
from verify.conform.answers import Answer
from verify.conform.formats import outcome_lines
from verify.conform.trial import TRIES, Outcome, conform
from verify.vectors.setting import Feature
from verify.vectors.suite import build

__all__ = ["Outcome", "assert_conforms"]


def assert_conforms(
    tariff: Tariff,
    function: Callable[[dict[str, Any]], object],
    *,
    tries: int = TRIES,
    seed: int = 0,
    strict: bool = False,
    start: date | None = None,
    without: Collection[Feature] = (),
    lang: Lang = "en",
) -> Outcome:
    """Raises AssertionError with the smallest disagreement and the reference steps.

    `function` takes one case as a dict, as `yakkan conform` sends it. It returns a dict with `total` and any
    other fields of a bill, or the total alone. If it raises an exception, that is a disagreement.
    """
    __tracebackhide__ = True  # pytest shows the caller's line

    def ask(case: Mapping[str, object]) -> Answer:
        try:
            answer = function(dict(case))
        except Exception as error:
            return {"error": f"{type(error).__name__}: {error}"}
        return answer if isinstance(answer, Mapping) else {"total": answer}

    outcome = conform(build(tariff, start=start, without=without), ask, tries=tries, seed=seed, strict=strict)
    if outcome.smallest:
        raise AssertionError("\n".join(show(line, lang) for line in outcome_lines(outcome)))
    return outcome
