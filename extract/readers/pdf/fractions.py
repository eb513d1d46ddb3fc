"""A numerator over a bar over a denominator, written into its line as a/b."""

import re
from bisect import bisect_left, bisect_right
from itertools import pairwise

from extract.readers.pdf.raised import on_baseline
from extract.readers.pdf.rules import REACH
from extract.readers.pdf.sheet import Rule, Run, Sheet

# In font sizes.
TERM_HEIGHT = 1.5  # from the bar to the middle of a term
LEVEL = 0.55  # from the bar to the middle of the line
OVERHANG = 0.6
BESIDE = 2.0  # from the bar to a sign
TOUCHING = 0.8  # from the bar to a word
WIDEST_GAP = 1.2  # inside a term

TALLEST = 40  # points from the bar within which to look

_DASH = "─━―—－‐_＿-"
_DASHES = re.compile(f"[{_DASH}]{{2,}}")
_SIGNS = "×✕xX*＊÷=＝+＋-－−±"
_JOINING = "×✕÷=＝+＋±"
_POWER_OF_TEN = re.compile("[1１][0０]{2,3}")
_SUM = re.compile("[+＋\\-－−±]")
_PRODUCT = re.compile("[+＋\\-－−±×✕*＊÷/／]")
_BRACKETED = re.compile(r"[(（][^()（）]*[)）]")
_PARTICLES = "にのはをと、"


def join_fractions(sheet: Sheet) -> None:
    """Replace each stacked fraction on the sheet by one run, and take its bar away."""
    upright = sheet.verticals
    bars = [rule for rule in sheet.horizontals if not any(_meets(rule, other) for other in upright)]
    typed = _typed_bars(sheet.runs)
    runs = sorted(sheet.runs, key=_middle) if bars or typed else []
    # The narrowest first, so that a fraction inside a term is a run by the time that the term is read.
    for bar in sorted([*bars, *typed], key=lambda rule: rule.end - rule.start):
        near = runs[
            bisect_left(runs, bar.at - TALLEST, key=_middle) : bisect_right(
                runs, bar.at + TALLEST, key=_middle
            )
        ]
        crossing = [typed[bar]] if bar in typed else [run for run in near if _runs_past(run, bar)]
        parts = [part for run in crossing for part in _cut_at(bar, run, keep_middle=bar not in typed)]
        near = [run for run in near if all(run is not each for each in crossing)] + parts
        if found := _fraction(bar, near):
            whole, terms = found
            gone = {id(run) for run in (*terms, *crossing)}
            parts = [part for part in parts if id(part) not in gone]
            place = next(index for index, run in enumerate(sheet.runs) if id(run) in gone)
            kept = [run for run in sheet.runs if id(run) not in gone]
            sheet.runs = [*kept[:place], *parts, whole, *kept[place:]]
            sheet.horizontals = [rule for rule in sheet.horizontals if rule != bar]
            runs = sorted(sheet.runs, key=_middle)
            for other, run in typed.items():  # a second bar that was typed in the same run
                if id(run) in gone:
                    typed[other] = next((x for x in parts if x.left <= other.start < x.right), run)


def _middle(run: Run) -> float:
    return (run.top + run.bottom) / 2


def _meets(bar: Rule, upright: Rule) -> bool:
    return (
        bar.start - REACH <= upright.at <= bar.end + REACH
        and upright.start - REACH <= bar.at <= upright.end + REACH
    )


def _typed_bars(runs: list[Run]) -> dict[Rule, Run]:
    """Rows of dashes, each with the run that it is in."""
    text = " ".join([run.text for run in runs])
    if not any(2 * dash in text for dash in _DASH):
        return {}
    return {
        Rule(run.middle, run.lefts[found.start()], run.rights[found.end() - 1]): run
        for run in runs
        for found in _DASHES.finditer(run.text)
    }


def _runs_past(run: Run, bar: Rule) -> bool:
    """Whether a run just below a bar holds both what is under it and what is beside it."""
    if not (0 < run.middle - bar.at < run.size and run.left < bar.end and bar.start < run.right):
        return False
    parts = _cut_at(bar, run, keep_middle=False)
    return bool(parts) and _is_in_formula(bar, *_neighbours(bar, parts))


def _cut_at(bar: Rule, run: Run, keep_middle: bool) -> list[Run]:
    centres = [(left + right) / 2 for left, right in zip(run.lefts, run.rights, strict=True)]
    start, end = bisect_left(centres, bar.start), bisect_right(centres, bar.end)
    parts = run.cut(0, start), run.cut(start, end if keep_middle else start), run.cut(end)
    return [part for part in parts if part.text]


def _fraction(bar: Rule, near: list[Run]) -> tuple[Run, list[Run]] | None:
    """The fraction that a rule is the bar of, and the runs of its terms."""
    before, after = _neighbours(bar, [x for x in near if abs(x.middle - bar.at) < LEVEL * x.size])
    is_level = _is_in_formula(bar, before, after)
    if not (before or after):  # the line may stand level with the denominator
        before, after = _neighbours(bar, [x for x in near if 0 < x.middle - bar.at < TERM_HEIGHT * x.size])
    others = [run for run in near if run is not before and run is not after]
    above, below = _term(bar, others, -1), _term(bar, others, 1)
    if not above or not below:
        return None
    line = before or after or below[0]
    if not is_level:
        is_joined = _is_in_formula(bar, before, after) if before or after else _is_alone(above, below, near)
        if not (is_joined and _is_fitted(bar, above, below)):
            return None
    text = f"{_spelled(above, _SUM)}/{_spelled(below, _PRODUCT)}"
    if before and before.text[-1] in "÷/／":
        text = f"({text})"
    left, right = before.right if before else bar.start, after.left if after else bar.end
    cuts = [left + (right - left) * step / len(text) for step in range(len(text) + 1)]
    terms = above + below
    whole = Run(text, cuts[:-1], cuts[1:], line.top, line.bottom)
    whole.ocr, whole.doubtful = any(run.ocr for run in terms), any(run.doubtful for run in terms)
    return whole, terms


def _neighbours(bar: Rule, line: list[Run]) -> tuple[Run | None, Run | None]:
    """The runs of a line that stand just before and just after a bar."""
    before = [x for x in line if -x.size / 3 < bar.start - x.right < BESIDE * x.size]
    after = [x for x in line if -x.size / 3 < x.left - bar.end < BESIDE * x.size]
    return max(before, key=lambda x: x.right, default=None), min(after, key=lambda x: x.left, default=None)


def _is_fitted(bar: Rule, above: list[Run], below: list[Run]) -> bool:
    """Whether both terms are centred on a bar that is hardly longer than they are."""
    size = above[0].size
    margins = [(term[0].left - bar.start, bar.end - term[-1].right) for term in (above, below)]
    return all(abs(left - right) < size for left, right in margins) and min(margins)[0] < BESIDE * size


def _is_alone(above: list[Run], below: list[Run], near: list[Run]) -> bool:
    """Whether a fraction with nothing beside it is a share such as 3/100, or a formula runs on to it."""
    top, bottom = ("".join(run.text for run in term) for term in (above, below))
    if top.isdecimal() and _POWER_OF_TEN.fullmatch(bottom) and len(top) < len(bottom):
        return True
    earlier = [run for run in near if run.middle < above[0].top]
    later = [run for run in near if run.middle > below[0].bottom]
    last = max(earlier, key=lambda run: (round(run.middle / run.size), run.right), default=None)
    first = min(later, key=lambda run: (round(run.middle / run.size), run.left), default=None)
    return bool((last and last.text[-1] in _JOINING) or (first and first.text[0] in _JOINING))


def _is_in_formula(bar: Rule, before: Run | None, after: Run | None) -> bool:
    """Whether a sign or a particle leads to it or from it. A label beside a table's rule has neither."""
    if (before and before.text[-1] in _SIGNS + "(（") or (after and after.text[0] in _SIGNS + ")）"):
        return True
    return bool(
        (before and before.text[-1] in _PARTICLES and bar.start - before.right < TOUCHING * before.size)
        or (after and after.text[0] in _PARTICLES and after.left - bar.end < TOUCHING * after.size)
    )


def _term(bar: Rule, near: list[Run], side: int) -> list[Run]:
    """The runs just above (-1) or below (1) a bar, if they stay within its length and have no wide gap."""
    over = [
        run
        for run in near
        if 0 < side * (run.middle - bar.at) < TERM_HEIGHT * run.size + 1
        and run.right > bar.start + 1
        and run.left < bar.end - 1
    ]
    if not over:
        return []
    size = max(run.size for run in over)
    nearest = min(abs(run.middle - bar.at) for run in over if run.size > 0.8 * size)
    term = sorted((x for x in over if abs(x.middle - bar.at) - nearest < 0.7 * size), key=lambda x: x.left)
    fits = term[0].left > bar.start - OVERHANG * size and term[-1].right < bar.end + OVERHANG * size
    return term if fits and all(b.left - a.right < WIDEST_GAP * size for a, b in pairwise(term)) else []


def _spelled(term: list[Run], weaker: re.Pattern[str]) -> str:
    """In brackets if it holds, outside its own brackets, a sign that binds less tightly than the bar."""
    outer = text = "".join(run.text for run in on_baseline(term))
    while _BRACKETED.search(outer):
        outer = _BRACKETED.sub("", outer)
    return f"({text})" if weaker.search(outer) else text
