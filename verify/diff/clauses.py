"""Changed clauses side by side (新旧対照), with renumbering and re-wrapping ignored."""

from collections.abc import Iterator
from difflib import SequenceMatcher

from extract.structure.outline import Outline
from verify.diff.model import ClausePair, ClauseText
from verify.diff.wording import Path, Stretch, Word, path_of, stretches

# The share of character pairs that two clauses must have in common to be editions of one.
_ALIKE = 0.4
# How far ahead a clause's other edition is looked for, and over how many false markers one is rejoined.
_REACH = 30
_MOST_REJOINED = 4

_Pair = tuple[Stretch | None, Stretch | None]


def changed_clauses(old: Outline, new: Outline) -> list[ClausePair]:
    before, after = list(stretches(old.root)), list(stretches(new.root))
    before = _rejoined(before, after)
    after = _rejoined(after, before)
    pairs = _with_moves(list(_aligned(before, after)))
    renumbering = {
        (path_of(x), path_of(y))
        for a, b in pairs
        if a and b
        for x, y in zip(a.clause.lineage(), b.clause.lineage(), strict=False)
    }
    return [pair for a, b in pairs if (pair := _marked(a, b, renumbering))]


def _rejoined(own: list[Stretch], others: list[Stretch]) -> list[Stretch]:
    """A wrapped line that begins like a clause splits one in two. The other edition shows where."""
    known = {other.key for other in others}
    joined: list[Stretch] = []
    index = 0
    while index < len(own):
        whole, taken = own[index], 1
        trial = whole
        for count, following in enumerate(own[index + 1 : index + 1 + _MOST_REJOINED], 2):
            if whole.key in known and following.key in known:
                break
            trial = trial.followed_by(following)
            if trial.key in known:
                whole, taken = trial, count
        joined.append(whole)
        index += taken
    return joined


def _aligned(old: list[Stretch], new: list[Stretch]) -> Iterator[_Pair]:
    matcher = SequenceMatcher(None, [s.key for s in old], [s.key for s in new], autojunk=False)
    for tag, i, j, k, m in matcher.get_opcodes():
        if tag == "equal":
            yield from zip(old[i:j], new[k:m], strict=True)
        elif "".join(s.key for s in old[i:j]) != "".join(s.key for s in new[k:m]):
            yield from _by_likeness(old[i:j], new[k:m])


def _by_likeness(old: list[Stretch], new: list[Stretch]) -> Iterator[_Pair]:
    """Pairs in order. A clause gives way to a later one that is more like its candidate."""
    if len(old) == len(new) == 1 and old[0].clause.label == new[0].clause.label:
        yield old[0], new[0]
        return
    left, right = [_bigrams(s) for s in old], [_bigrams(s) for s in new]
    done = 0
    for i, stretch in enumerate(old):
        scores = {k: _likeness(left[i], right[k]) for k in range(done, min(done + _REACH, len(new)))}
        best = max(scores, key=scores.__getitem__, default=None)
        if (
            best is None
            or scores[best] < _ALIKE
            or any(_likeness(rival, right[best]) > scores[best] for rival in left[i + 1 : i + _REACH])
        ):
            yield stretch, None
            continue
        yield from ((None, added) for added in new[done:best])
        yield stretch, new[best]
        done = best + 1
    yield from ((None, added) for added in new[done:])


def _bigrams(stretch: Stretch) -> set[str]:
    return {stretch.key[i : i + 2] for i in range(len(stretch.key))}


def _likeness(a: set[str], b: set[str]) -> float:
    return 2 * len(a & b) / (len(a) + len(b) or 1)


def _with_moves(pairs: list[_Pair]) -> list[_Pair]:
    """A clause that only moved, under the same heading, is renumbered and not removed and added."""

    def identity(stretch: Stretch) -> tuple[str, str]:
        return stretch.key, stretch.clause.parent.heading if stretch.clause.parent else ""

    removed: dict[tuple[str, str], list[Stretch]] = {}
    for old, new in pairs:
        if old and not new:
            removed.setdefault(identity(old), []).append(old)
    moved = {
        new: left.pop(0) for old, new in pairs if new and not old and (left := removed.get(identity(new)))
    }
    gone = set(moved.values())
    return [(moved.get(new, old) if new else old, new) for old, new in pairs if old not in gone]


def _marked(
    old: Stretch | None, new: Stretch | None, renumbering: set[tuple[Path, Path]]
) -> ClausePair | None:
    """The pair with its changed words, or None if it has none."""
    before, after = old.words if old else [], new.words if new else []
    here = path_of(old.clause) if old else ()
    lost: list[list[Word]] = []
    gained: list[list[Word]] = []
    old_keys, new_keys = (["§" if word.cites else word.text for word in words] for words in (before, after))
    for tag, i, j, k, m in SequenceMatcher(None, old_keys, new_keys, autojunk=False).get_opcodes():
        if tag != "equal":
            lost.append(before[i:j])
            gained.append(after[k:m])
            continue
        for a, b in zip(before[i:j], after[k:m], strict=True):
            if a.cites and b.cites and not _follows(a.cites, b.cites, here, renumbering):
                lost.append([a])
                gained.append([b])
    return ClausePair(_side(old, lost), _side(new, gained)) if lost else None


def _follows(old: Path, new: Path, here: Path, renumbering: set[tuple[Path, Path]]) -> bool:
    """Whether a citation points to the same clause as before. It may be relative to any clause around it."""
    if old == new:
        return True
    while old and new and old[-1] == new[-1]:
        old, new = old[:-1], new[:-1]
    targets = {here[:depth] + old for depth in range(len(here) + 1)}
    return any(was in targets and now[-len(new) :] == new for was, now in renumbering)


def _side(stretch: Stretch | None, changed: list[list[Word]]) -> ClauseText | None:
    """The text with a space between its paragraphs and cells, and the changed words' places in that."""
    if stretch is None:
        return None
    breaks = stretch.breaks()
    text, offsets = "", []
    for index, character in enumerate(stretch.text):
        text += " " * (index in breaks and not text.endswith(" "))
        offsets.append(len(text))
        text += character
    spans = tuple((offsets[run[0].start], offsets[run[-1].end - 1] + 1) for run in changed if run)
    return ClauseText(stretch.clause.label, text, spans, stretch.locate())
