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
        parts = _without_bar(typed[bar], bar) if bar in typed and typed[bar] in near else []
        near = [run for run in near if run is not typed.get(bar)] + parts
        if found := _fraction(bar, near):
            whole, terms = found
            gone = {id(run) for run in (*terms, typed.get(bar))}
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


def _without_bar(run: Run, bar: Rule) -> list[Run]:
    parts = run.cut(0, bisect_left(run.lefts, bar.start)), run.cut(bisect_right(run.rights, bar.end))
    return [part for part in parts if part.text]


def _fraction(bar: Rule, near: list[Run]) -> tuple[Run, list[Run]] | None:
    """The fraction that a rule is the bar of, and the runs of its terms."""
    level = [run for run in near if abs(run.middle - bar.at) < LEVEL * run.size]
    before = max((x for x in level if x.right < bar.start + x.size / 3), key=lambda x: x.right, default=None)
    after = min((x for x in level if x.left > bar.end - x.size / 3), key=lambda x: x.left, default=None)
    before = before if before and bar.start - before.right < BESIDE * before.size else None
    after = after if after and after.left - bar.end < BESIDE * after.size else None
    line = before or after
    if line is None or not _is_in_formula(bar, before, after):
        return None
    others = [run for run in near if run is not before and run is not after]
    above, below = _term(bar, others, -1), _term(bar, others, 1)
    if not above or not below:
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
