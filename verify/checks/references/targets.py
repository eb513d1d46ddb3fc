"""Following a citation to the clauses that it may mean.

Numbering is often ambiguous, so every reading counts: a citation is at fault only if none of them holds.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import islice

from extract.structure.markers import KANA_ORDERS, Style
from extract.structure.outline import Clause
from extract.text import numerals
from extract.text.passage import Passage
from verify.checks.passages import passages
from verify.checks.references.citations import Kind, Step, inline_markers

_ITEMS: tuple[Style, ...] = ("paren", "kanji", "paren-kanji", "half", "circle")
# The styles that a step may mean. Of several groups, the first that the clause uses counts.
_STYLES: dict[Kind, tuple[tuple[Style, ...], ...]] = {
    "article": (("article",), ("number",)),
    "paragraph": (("number", "decimal"), _ITEMS),
    "item": (_ITEMS, ("number",)),
    "number": (("number", "decimal", "kanji"), ("article", "section")),
    "paren": (("paren", "paren-kanji", "half"),),
    "circle": (("circle",),),
    "kana": (("kana", "paren-kana"),),
}
_LEVELS: dict[str, tuple[Style, ...]] = {"条": ("article", "number"), "項": ("number",), "号": _ITEMS}
_BARE_KANA = set("".join(KANA_ORDERS))
_SHIFTS = {"前": -1, "次": 1}
_MOST_READINGS = 12


class Targets:
    """The clauses of one document, by the ways in which they are cited."""

    def __init__(self, root: Clause) -> None:
        self.root = root
        self._children = cache(_children_by_key)
        self._inline = cache(_inline_keys)
        self._neighbours = cache(_neighbours)
        self._decimals = {clause.marker: clause for clause in root.walk() if clause.style == "decimal"}

    def follow(self, steps: Sequence[Step], origins: Sequence[Clause]) -> list[Clause] | None:
        """The clauses meant from any of `origins`. Empty: there is none. None: the outline cannot tell."""
        found: list[Clause] | None = self._two_step_marker(steps)
        rest = steps[2:] if found else steps[1:]
        found = found or self._start(steps[0], origins)
        for step in rest:
            if found:
                scopes = found[:_MOST_READINGS]
                found = self._under(scopes, step) or self._deeper(scopes, step) or self._absent(scopes, step)
        return found and list(dict.fromkeys(found))[:_MOST_READINGS]

    def _two_step_marker(self, steps: Sequence[Step]) -> list[Clause]:
        """3.2 and 第5条の2 are each one clause's marker."""
        if len(steps) < 2 or steps[1].kind != "number":
            return []
        if steps[0].kind == "article":
            same = self._children(self.root)["article"].get(steps[0].number, [])
            return [each for each in same if _branch_number(each) == steps[1].number]
        markers = (steps[0].text + joint + steps[1].text for joint in ".-")
        return [self._decimals[marker] for marker in markers if marker in self._decimals]

    def _start(self, step: Step, origins: Sequence[Clause]) -> list[Clause] | None:
        scopes = list(
            dict.fromkeys(clause for origin in origins for clause in origin.lineage() if clause.parent)
        )
        if step.kind == "relative":
            return self._relative(step.text, scopes)
        if step.kind in ("schedule", "supplement"):
            return self._part(step)
        if step.kind == "division":
            return self._division(step.text)
        if step.kind == "article":
            scopes = [clause for clause in scopes if clause.style in ("supplement", "schedule")]
        if step.kind in ("article", "number"):
            found = self._under([*scopes, self.root], step)
            # Within 別表2, a bare 2 means the main text's.
            return [c for c in found if c not in scopes] or found or self._absent([*scopes, self.root], step)
        # A small marker may also be one in an item before this one: (2)で「上記①」.
        earlier = (each for clause in scopes if not _is_top_level(clause) for each in self._before(clause))
        return (
            self._under([*scopes, self.root], step)
            or self._under(islice(earlier, _MOST_READINGS), step)
            or self._absent(scopes or [self.root], step)
        )

    def _part(self, step: Step) -> list[Clause] | None:
        """別表2 is a schedule of its own, or clause 2 of the only one."""
        parts = self._children(self.root)["schedule" if step.kind == "schedule" else "supplement"]
        if step.kind == "schedule" and not parts:  # numbered as a chapter: Ⅲ 別表
            parts = {None: [each for each in self.root.children if each.heading.startswith("別表")]}
        if step.number is None:
            return [each for same in parts.values() for each in same[:_MOST_READINGS]] or self._absent(
                [self.root], step
            )
        inner, unnumbered = Step("number", str(step.number)), parts.get(None, [])[:_MOST_READINGS]
        found = parts.get(step.number) or self._under(unnumbered, inner)
        return found or (None if self._absent(unnumbered, inner) is None else self._absent([self.root], step))

    def _division(self, path: str) -> list[Clause] | None:
        """Each の may lead to an item, or to a branch number: 第三の二の四 has two readings."""
        divisions = [each for each in self.root.children if each.style == "section"]
        if not any(path.partition("の")[0] == each.marker for each in divisions):
            return None
        items = (
            item for each in divisions for item in each.children if f"{each.marker}の{item.marker}" == path
        )
        return [*(each for each in divisions if each.marker == path), *items]

    def _relative(self, word: str, scopes: list[Clause]) -> list[Clause] | None:
        """前条, 次項, 本号, 前2項. For 同項, `scopes` are those of the citation before."""
        level = [clause for clause in scopes if clause.style in _LEVELS[word[-1]]]
        article = next((clause for clause in scopes if clause.style == "article"), None)
        if word[0] not in _SHIFTS:
            return level or scopes or None
        shift, count = _SHIFTS[word[0]], numerals.integer(word[1:-1]) if word[1:-1] not in ("", "各") else 1
        if word[-1] == "項" and article and self._children(article)["number"]:
            # An article's first paragraph has no number.
            own = next((clause.numbers[0] for clause in level if clause.parent is article), 1)
            reach = range(1, own if word[1] == "各" else (count or 1) + 1)
            steps = [Step("paragraph", str(own + shift * distance)) for distance in reach]
            found = [self._under([article], step) for step in steps]
            return (
                [each for same in found for each in same]
                if all(found)
                else self._absent([article], steps[-1])
            )
        if word[-1] == "条" and level:
            scopes = [article] if article else level[-1:]
        elif word[-1] == "号" and level:
            scopes = level
        elif article or not scopes:
            return None  # paragraphs with no numbers
        nearby = [each for clause in scopes if (each := self._beside(clause, shift))]
        if word[1] == "各" or count != 1:
            return [each.parent for each in nearby if each.parent]
        return nearby or (None if word[-1] == "項" else [])

    def _before(self, clause: Clause) -> Iterator[Clause]:
        while earlier := self._beside(clause, -1):
            yield (clause := earlier)

    def _beside(self, clause: Clause, shift: int) -> Clause | None:
        scope = next(
            (each for each in clause.lineage() if each is not clause and not _is_chapter(each)), None
        )
        return self._neighbours(scope).get((clause, shift)) if scope else None

    def _styles(self, scope: Clause, step: Step) -> tuple[Style, ...]:
        children = self._children(scope)
        groups = _STYLES.get(step.kind, ())
        return next((group for group in groups if any(children[style] for style in group)), ())

    def _under(self, scopes: Iterable[Clause], step: Step) -> list[Clause]:
        found, key = [], _key(step)
        for scope in scopes:
            styles, children = self._styles(scope, step), self._children(scope)
            same = [each for style in styles for each in children[style].get(key, [])[:_MOST_READINGS]]
            is_first_paragraph = step.kind in ("paragraph", "number") and step.number == 1
            if is_first_paragraph and scope.style == "article" and next(iter(children["number"]), None) != 1:
                same.append(scope)
            found += [each for each in same if step.kind != "article" or not _branch_number(each)]
        return found

    def _deeper(self, scopes: Sequence[Clause], step: Step) -> list[Clause]:
        """A citation may leave out a level that it does not need: 別表(2) for 別表1(2)."""
        inner = (child for scope in scopes if not self._styles(scope, step) for child in scope.children)
        return self._under(islice(inner, _MOST_READINGS), step)

    def _absent(self, scopes: Sequence[Clause], step: Step) -> list[Clause] | None:
        """No clause has this marker; but it may stand in a table or a sentence, or be left unprinted."""
        kind = "number" if step.kind == "paragraph" else step.kind
        kinds = ("number", "paren", "circle") if kind == "item" else (kind,)
        for scope in scopes:
            paragraphs = sum(isinstance(part, Passage) for part in scope.parts) - bool(scope.heading)
            is_unnumbered = step.kind == "paragraph" and not self._styles(scope, step)
            if step.text in _BARE_KANA and not any(self._styles(each, step) for each in scopes):
                return None
            if is_unnumbered and 0 < (step.number or 0) <= paragraphs:
                return None
            if any((kind, _key(step)) in self._inline(scope) for kind in kinds):
                return None
        return []


def _key(step: Step) -> int | str | None:
    return step.text.strip("()") if step.kind == "kana" else step.number


def _is_chapter(clause: Clause) -> bool:
    return clause.style == "section" and all(each.style in ("section", "root") for each in clause.lineage())


def _is_top_level(clause: Clause) -> bool:
    return clause.parent is None or clause.parent.parent is None or _is_chapter(clause.parent)


def _members(scope: Clause) -> Iterator[Clause]:
    """Its sub-clauses. Those in a chapter (第2章) are cited without it."""
    for child in scope.children:
        yield child
        if _is_chapter(child):
            yield from _members(child)


def _children_by_key(scope: Clause) -> dict[Style, dict[int | str | None, list[Clause]]]:
    found: dict[Style, dict[int | str | None, list[Clause]]] = defaultdict(dict)
    for child in _members(scope):
        key = child.marker.strip("()") if "kana" in child.style else next(iter(child.numbers), None)
        found[child.style].setdefault(key, []).append(child)
    return found


def _neighbours(scope: Clause) -> dict[tuple[Clause, int], Clause]:
    """For each child, the one of its style before it (-1) and after it (1)."""
    found, last = {}, dict[Style, Clause]()
    for child in _members(scope):
        if before := last.get(child.style):
            found[child, -1], found[before, 1] = before, child
        last[child.style] = child
    return found


def _inline_keys(scope: Clause) -> set[tuple[Kind, int | str | None]]:
    """The cover is left out: a table of contents does not make a clause exist."""
    has_clauses = bool(scope.children)
    own = (passage for clause, passage in passages(scope) if clause.parent or not has_clauses)
    return {(step.kind, _key(step)) for passage in own for step in inline_markers(passage.text)}


def _branch_number(article: Clause) -> int | None:
    branch = article.marker.partition("の")[2]
    return numerals.integer(branch) if branch else None
