"""Digits off the baseline: a power or a note mark, the 銭 of a price, or just a font that sits high."""

import re
from dataclasses import replace
from itertools import pairwise

from extract.readers.pdf.sheet import Run

# In font sizes.
TOUCHING = 0.4
RAISED = 0.15
HIGH = 0.3  # for a digit of full size
HIGHEST = 0.75
LEVEL = 0.05

# As shares of the neighbour's size.
SMALLER = 0.9
SMALL = 0.8

_SUPERSCRIPT = str.maketrans("0123456789０１２３４５６７８９", "⁰¹²³⁴⁵⁶⁷⁸⁹" * 2)
_TAKES_A_MARK = re.compile(r"(?:\d|[mｍM]|\d[円銭%％])$")
_OPEN_NUMBER = re.compile(r"\d[.．]$")
_WHOLE_YEN = re.compile(r"(?<![\d.．,，])\d[\d,，]*(円?)$")
_SEN = re.compile(r"([.．]?)\d\d(銭?)")


def on_baseline(runs: list[Run]) -> list[Run]:
    """A raised run beside the one before it joins that baseline. A mark's digits become superscripts."""
    result = runs[:1]
    was_mark = False
    for printed, run in pairwise(runs):
        base = result[-1]
        if 0 < base.bottom - run.bottom < base.bottom - base.top and _is_raised(run, base):
            goes_on = base is not printed and abs(run.bottom - printed.bottom) < LEVEL * base.size
            was_mark = was_mark if goes_on else _is_mark(run, base)
            if was_mark or run.text[0].isdecimal():
                text = run.text.translate(_SUPERSCRIPT) if was_mark else run.text
                run = replace(run, text=text, top=base.top, bottom=base.bottom)
        result.append(run)
    return result


def _is_raised(run: Run, base: Run) -> bool:
    rise = (base.baseline - run.baseline) / base.size
    gap = min(abs(run.left - base.right), abs(base.left - run.right))
    if run.ocr or gap > TOUCHING * base.size or rise > HIGHEST:
        return False
    return rise > (RAISED if run.size < SMALLER * base.size else HIGH)


def _is_mark(run: Run, base: Run) -> bool:
    """Digits of about full size are a mark only where a figure of their own cannot stand."""
    if run.size < SMALL * base.size:
        return True
    if run.left < base.left:
        return base.text[0].isdecimal() and run.text[-1].isdecimal()
    return _TAKES_A_MARK.search(base.text) is not None and not _OPEN_NUMBER.search(run.text)


def with_small_sen(runs: list[Run]) -> list[Run]:
    """Small digits after a price's yen are its 銭: 814.⁰⁰, 814⁰⁰ and 814円⁰⁰.

    With no point and no 銭 they could number a note, so it takes two such prices to tell.
    """
    found: dict[int, Run] = {}
    bare = []
    for index, (base, run) in enumerate(pairwise(runs), 1):
        if run.bottom - run.top < SMALLER * (base.bottom - base.top) and _follows(run, base):
            is_set_off = run.size < SMALL * base.size or _is_raised(run, base)
            sen, yen = _SEN.fullmatch(run.text), _WHOLE_YEN.search(_text_up_to(runs, index))
            level = replace(run, top=base.top, bottom=base.bottom, spaced=False)
            level.lefts = [base.right, *run.lefts[1:]]
            named = index + 1 < len(runs) and runs[index + 1].text.startswith("銭")
            has_point = _OPEN_NUMBER.search(_text_up_to(runs, index)) and run.text.isdecimal()
            if has_point or (sen and yen and (sen[1] or (yen[1] and (sen[2] or named)))):
                found[index] = level
            elif sen and yen and is_set_off:
                found[index] = (
                    _with(level, "銭") if yen[1] else _with(level, "", "円" if sen[2] or named else ".")
                )
                bare += [] if sen[2] or named else [index]
    numbers = sorted({int(runs[index].text) for index in bare})
    could_be_notes = all(runs[index].text[0] not in "0０" for index in bare) and all(
        after - before == 1 for before, after in pairwise(numbers)
    )
    for index in bare if could_be_notes else ():
        found[index].doubtful = True
    return [found.get(index, run) for index, run in enumerate(runs)] if found else runs


def _follows(run: Run, base: Run) -> bool:
    return (
        not run.ocr
        and abs(run.left - base.right) < TOUCHING * base.size
        and -RAISED < (base.baseline - run.baseline) / base.size < HIGHEST
    )


def _text_up_to(runs: list[Run], end: int) -> str:
    """The characters that touch one another before `runs[end]`, as far back as a price may reach."""
    start = end - 1
    while start > max(0, end - 10) and _follows(runs[start], runs[start - 1]):
        start -= 1
    return "".join(run.text for run in runs[start:end])


def _with(run: Run, after: str, before: str = "") -> Run:
    """With characters that the small type stands for. They take no room."""
    head, tail = [run.left] * len(before), [run.right] * len(after)
    return replace(
        run, text=before + run.text + after, lefts=head + run.lefts + tail, rights=head + run.rights + tail
    )
