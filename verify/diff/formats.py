"""A comparison as JSON data and as lines for a terminal."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import groupby
from typing import get_args

from tariffs.base import plain
from tariffs.messages import Lang, Message, show
from tariffs.provenance import Location
from verify.diff.model import BillPair, Change, ClausePair, ClauseText, Diff, Effect, Topic, Value, say

_INDENT = "  "
_COLUMN = 10


def diff_json(diff: Diff, lang: Lang) -> dict[str, object]:
    return {
        "format_version": 1,
        "old": diff.old_source,
        "new": diff.new_source,
        "verdict": diff.verdict,
        "prices_only": diff.prices_only,
        "summary": diff.summary.render(lang),
        "changes": [_change(change, lang) for change in diff.changes],
        "clauses": None if diff.clauses is None else [_clause_pair(pair) for pair in diff.clauses],
        "effects": [_effect(effect, lang) for effect in diff.effects],
        "doubts": [doubt.render(lang) for doubt in diff.doubts],
        "notes": [note.render(lang) for note in diff.notes],
    }


def _value(value: Value, lang: Lang = "en") -> str | None:
    return None if value is None else plain(value) if isinstance(value, Decimal) else show(value, lang)


def _location(at: Location | None) -> object:
    return at and at.model_dump(mode="json", exclude_defaults=True)


def _change(change: Change, lang: Lang) -> dict[str, object]:
    return {
        "topic": change.topic,
        "kind": change.kind,
        "field": change.field,
        "subject": change.subject.render(lang),
        "old": _value(change.old, lang),
        "new": _value(change.new, lang),
        "difference": _value(change.difference),
        "old_location": _location(change.old_at),
        "new_location": _location(change.new_at),
    }


def _clause_pair(pair: ClausePair) -> dict[str, object]:
    def side(own: ClauseText) -> dict[str, object]:
        return {
            "clause": own.label,
            "text": own.text,
            "spans": own.spans,
            "location": _location(own.location),
        }

    return {"kind": pair.kind, "old": pair.old and side(pair.old), "new": pair.new and side(pair.new)}


def _bills(pair: BillPair) -> dict[str, str | None]:
    return {name: _value(getattr(pair, name)) for name in ("usage", "old", "new", "difference", "percent")}


def _effect(effect: Effect, lang: Lang) -> dict[str, object]:
    return {
        "plan": effect.plan,
        "months": effect.months,
        "discount": effect.discount,
        "basis": effect.basis.render(lang),
        "quantities": {name: plain(value) for name, value in effect.quantities.items()},
        "dear_fuel": effect.dear_fuel,
        "typical": [_bills(pair) for pair in effect.typical],
        "largest_rise": effect.rise and _bills(effect.rise),
        "largest_fall": effect.fall and _bills(effect.fall),
        "up_to": plain(effect.up_to),
        "per_m3_beyond": plain(effect.per_m3_beyond),
    }


def diff_lines(diff: Diff, lang: Lang) -> Iterator[str]:
    yield say("sources", old=diff.old_source, new=diff.new_source).render(lang)
    ordered = sorted(diff.changes, key=lambda change: get_args(Topic).index(change.topic))
    sections: dict[str, list[Message | str]] = {
        f"topic-{topic}": [line for change in changes for line in _change_lines(change, diff, lang)]
        for topic, changes in groupby(ordered, lambda change: change.topic)
    }
    sections["heading-clauses"] = [line for pair in diff.clauses or () for line in _clause_lines(pair, lang)]
    sections["heading-effects"] = [line for effect in diff.effects for line in _effect_lines(effect, lang)]
    if diff.effects and not any(effect.moves_bills or effect.quantities for effect in diff.effects):
        sections["heading-effects"] = [say("bills-unchanged")]
    sections["heading-doubts"] = list(diff.doubts)
    sections["heading-notes"] = list(diff.notes)
    for heading, lines in sections.items():
        if lines:
            yield from ("", say(heading).render(lang))
            yield from (_INDENT + show(line, lang) for line in lines)
    yield from ("", diff.summary.render(lang))


def _change_lines(change: Change, diff: Diff, lang: Lang) -> Iterator[Message | str]:
    """With a rate sheet, each figure's cell or place follows."""
    if not diff.prices_only:
        yield _change_line(change)
        return
    yield _change_line(replace(change, kind="changed"))
    for source, at in ((diff.old_source, change.old_at), (diff.new_source, change.new_at)):
        if at:
            yield _INDENT + say("figure-at", source=source, place=at.describe()).render(lang)


def _change_line(change: Change) -> Message:
    old, new = (say("not-stated") if value is None else value for value in (change.old, change.new))
    difference = change.difference and f"{change.difference:+,f}"
    key = "line-changed-by" if difference else f"line-{change.kind}"
    return say(key, subject=change.subject, old=old, new=new, difference=difference)


def _clause_lines(pair: ClausePair, lang: Lang) -> Iterator[Message | str]:
    """Changed words are marked as `git diff --word-diff` marks them."""
    old, new = (side and (side.label or say("cover")) for side in (pair.old, pair.new))
    yield say("clause-same-label" if old == new else f"clause-{pair.kind}", old=old, new=new)
    for key, side, marks in (("old-text", pair.old, "[-{}-]"), ("new-text", pair.new, "{{+{}+}}")):
        if side:
            text = "".join(marks.format(piece) if changed else piece for piece, changed in side.pieces())
            yield _INDENT + say(key, text=text).render(lang)


def _effect_lines(effect: Effect, lang: Lang) -> Iterator[Message | str]:
    yield say("effect", subject=effect.subject, basis=effect.basis)
    if effect.moves_bills:
        yield _INDENT + say("effect-columns").render(lang)
        for pair in effect.typical:
            share = "" if pair.percent is None else f"{pair.percent:+}%"
            cells = (*(f"{n:,f}" for n in (pair.usage, pair.old, pair.new)), f"{pair.difference:+,f}", share)
            yield _INDENT + "".join(cell.rjust(_COLUMN) for cell in cells)
    yield from (_INDENT + finding.render(lang) for finding in effect.findings())
