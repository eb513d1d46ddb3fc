"""Braces are brackets, unless they hold the argument of a LaTeX command."""

import re
from functools import lru_cache

_COMMAND = re.compile(r"(?:\\(?P<name>[a-z]+)|[_^]) ?$")
_TAKE_NO_ARGUMENT = ("times", "div", "pm", "cdot", "le", "leq", "left", "right", "alpha", "beta", "gamma")
_LONGEST_COMMAND = 16
_A_SUM = re.compile(r"[-+±]|\\pm")
_ANY_OPERATION = re.compile(r"[-+±×÷*/]|\\(?:pm|times|div|cdot|[dt]?frac)")


def brace(found: re.Match[str]) -> str:
    """What one brace of a text stands for."""
    return _meanings(found.string).get(found.start(), "(" if found[0] == "{" else ")")


@lru_cache(8)
def _meanings(text: str) -> dict[int, str]:
    """Of those that are markup. A half of a fraction keeps brackets if it would fall apart without."""
    meanings: dict[int, str] = {}
    opened: list[tuple[int, str | None]] = []
    numerator_end = None
    for found in re.finditer("[{}]", text):
        at = found.start()
        if found[0] == "{":
            is_denominator = numerator_end is not None and not text[numerator_end:at].strip()
            opened.append((at, "denominator" if is_denominator else _command(text, at)))
            numerator_end = None
            if opened[-1][1]:
                meanings[at] = ""
        elif opened and (last := opened.pop())[1]:
            start, command = last[0], last[1] or ""
            is_numerator, is_denominator = command.endswith("frac"), command == "denominator"
            loose = _A_SUM if is_numerator else _ANY_OPERATION if is_denominator else None
            is_grouped = bool(loose and loose.search(text, start, at))
            meanings[start] = "/" * is_denominator + "(" * is_grouped
            meanings[at] = ")" * is_grouped
            numerator_end = at + 1 if is_numerator else None
    return meanings


def _command(text: str, at: int) -> str | None:
    if text.startswith("{,}", at):  # 1{,}000
        return ","
    found = _COMMAND.search(text, max(0, at - _LONGEST_COMMAND), at)
    return None if not found or found["name"] in _TAKE_NO_ARGUMENT else found["name"] or "script"
