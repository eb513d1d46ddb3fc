"""A trial's outcome as lines for a person, and as JSON data."""

import json
from collections.abc import Iterator
from dataclasses import asdict

from tariffs.messages import Lang, Message
from verify.conform.answers import Disagreement, say
from verify.conform.trial import Outcome
from verify.vectors.protocol import input_of

_FAILURES_LISTED = 8


def outcome_lines(outcome: Outcome) -> Iterator[Message | str]:
    counts = {"vectors": outcome.vectors, "searched": outcome.searched, "seed": outcome.seed}
    yield from (say(f"ignores-{topic}") for topic in outcome.ignored)
    if outcome.smallest is None:
        yield say("conforms", **counts)
        yield say("compared", fields=outcome.fields)
        return
    yield say("fails-vectors" if outcome.failed else "fails-search", failed=len(outcome.failed), **counts)
    for vector in outcome.failed[:_FAILURES_LISTED]:
        yield say("failed-vector", id=vector.id, purpose=vector.purpose)
    if len(outcome.failed) > _FAILURES_LISTED:
        yield say("more-failed", count=len(outcome.failed) - _FAILURES_LISTED)
    yield ""
    yield from _disagreement_lines(outcome.smallest)


def _disagreement_lines(found: Disagreement) -> Iterator[Message | str]:
    yield say("smallest")
    yield say("input", case=json.dumps(input_of(found.request), ensure_ascii=False))
    if found.error:
        yield say("refused", error=found.error, total=found.bill.total)
    for mismatch in found.mismatches:
        yield say("mismatch" if mismatch.found else "missing", **asdict(mismatch))
    yield from ("", say("steps"))
    for number, step in enumerate(found.bill.steps, 1):
        yield say("step", number=f"{number:2}", title=step.title, footing=found.bill.footing(step))
        yield say("arithmetic", text=step.arithmetic)
    if found.bill.assumptions:
        yield from ("", say("assumptions"))
        yield from (say("assumption", text=each) for each in found.bill.assumptions)


def outcome_json(outcome: Outcome, lang: Lang) -> dict[str, object]:
    found = outcome.smallest
    return {
        "format_version": 1,
        "conforms": found is None,
        "vectors": outcome.vectors,
        "failed_vectors": [{"id": each.id, "purpose": each.purpose.render(lang)} for each in outcome.failed],
        "searched": outcome.searched,
        "seed": outcome.seed,
        "compared": outcome.fields,
        "ignored": outcome.ignored,
        "smallest": found
        and {
            "input": input_of(found.request),
            "error": found.error,
            "mismatches": [asdict(mismatch) for mismatch in found.mismatches],
            "reference": found.bill.to_dict(lang),
        },
    }
