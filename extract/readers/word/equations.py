"""Formulas on one line: Word's equations (OMML), and its EQ fields, which also draw ruby and circles."""

import re
import unicodedata
from collections.abc import Callable

from extract.readers.appearance import is_reading, raised
from extract.readers.word.parts import Element, attribute, child, local_name, tag

UP, DOWN = "\x0e", "\x0f"  # XML cannot hold these

_OPERATOR = re.compile(r"[-+−－＋±×÷/／*＊=＝]")
_SUM = re.compile(r"[-+−－＋±=＝]")
_BRACKETED = re.compile(r"[(（][^()（）]*[)）]")
_MATH_LETTER = re.compile("[\U0001d400-\U0001d7ff]")
_ENCLOSURES = ("○", "◯", "〇", "□", "△", "◇")
_SWITCH = re.compile(r"\\([a-z]+) ?(-?\d+)?\s*", re.IGNORECASE)
_FORMATTING = re.compile(r'\\\* *(?:"[^"]*"|[A-Za-z]+\d*)')


class UnreadableError(Exception):
    """A formula that has no spelling on one line."""


def fraction(above: str, below: str) -> str:
    return f"{_grouped(above, _SUM)}/{_grouped(below, _OPERATOR)}"


def _grouped(text: str, operator: re.Pattern[str]) -> str:
    bare = text = text.strip()
    while _BRACKETED.search(bare):
        bare = _BRACKETED.sub("", bare)
    return f"({text})" if operator.search(bare) else text


def _joined(parts: list[tuple[str, bool]]) -> str:
    """A fraction (True) is bracketed where its neighbours would run into it, as after ÷ or beside a digit."""
    text = ""
    for index, (part, is_fraction) in enumerate(parts):
        after = "".join(each for each, _ in parts[index + 1 : index + 3])
        text += set_among(text, part, after) if is_fraction else part
    return text


def set_among(before: str, quotient: str, after: str) -> str:
    runs_in = re.search(r"(?:[÷/／] *|\d)$", before[-4:]) or after[:1].isdecimal()
    return f"({quotient})" if runs_in else quotient


def equation_text(element: Element, run_text: Callable[[Element], str]) -> str:
    """`run_text` gives what shows of a run or a tracked change."""

    def inner(parent: Element) -> str:
        children = () if parent is None else parent
        return _joined([(text(each), each.tag == tag("m:f")) for each in children])

    def text(node: Element) -> str:
        kind = local_name(node)

        def part(name: str) -> str:
            return inner(child(node, name))

        def setting(name: str, default: str) -> str:
            found = child(node, f"m:{kind}Pr", name)
            return default if found is None else attribute(found, "m:val")

        if kind in ("r", "del", "moveFrom"):
            return _MATH_LETTER.sub(lambda found: unicodedata.normalize("NFKC", found[0]), run_text(node))
        if kind.endswith("Pr") or (kind == "phant" and setting("m:show", "1") in ("0", "off", "false")):
            return ""
        if kind == "f":
            above, below = part("m:num"), part("m:den")
            return fraction(above, below) if above and below else above + below
        if kind == "d":
            within = setting("m:sepChr", "|").join(map(inner, node.iterchildren(tag("m:e"))))
            return within and setting("m:begChr", "(") + within + setting("m:endChr", ")")
        if kind in ("sSup", "sSub", "sSubSup"):
            base, power = part("m:e") + part("m:sub"), part("m:sup")
            return base + _power(base, power)
        if kind == "rad":
            return f"{part('m:deg')}√({part('m:e')})"
        if kind == "nary":
            limits = "~".join(filter(None, (part("m:sub"), part("m:sup"))))
            return f"{setting('m:chr', '∫')}{limits and f'[{limits}]'}({part('m:e')})"
        if kind in ("eqArr", "m", "oMathPara", "mr"):
            return ("\t" if kind == "mr" else "\n").join(filter(None, map(text, node)))
        return inner(node)

    return text(element)


def _power(base: str, power: str) -> str:
    if not power.strip():
        return ""
    if not base:  # the base was typed before the equation
        return {"2": "²", "3": "³"}.get(power, f"^({power})")
    shown = raised(base, power, "", among_sen=False).text
    is_note = not shown and (not power.isalnum() or "注" in power)
    return shown if is_note or shown in ("²", "³") else f"^({power})"


def eq_text(instruction: str) -> str:
    """What an EQ field shows, from the instruction after its name. Raised text is between UP and DOWN."""
    source = _FORMATTING.sub("", instruction.replace("¥", "\\")).strip()
    return _arguments(source, 0, within=False)[0][0].strip()


def _arguments(source: str, at: int, *, within: bool) -> tuple[list[str], int]:
    """The texts between commas, up to the closing bracket, and the place after it."""
    arguments: list[list[tuple[str, bool]]] = [[]]
    depth = 0
    while at < len(source):
        character = source[at]
        if _SWITCH.match(source, at):
            part, at = _command(source, at)
            arguments[-1].append(part)
            continue
        at += 1
        if character == "\\":
            character, at = source[at : at + 1], at + 1
        elif within and not depth and character == ")":
            return list(map(_joined, arguments)), at
        elif within and not depth and character == ",":
            arguments.append([])
            continue
        else:
            depth += (character == "(") - (character == ")")
        arguments[-1].append((character, False))
    if within:
        raise UnreadableError
    return list(map(_joined, arguments)), at


def _command(source: str, at: int) -> tuple[tuple[str, bool], int]:
    switches: dict[str, str] = {}
    while found := _SWITCH.match(source, at):
        name, at = found[1].lower(), found.end()
        switches[name] = found[2] or ""
        if name in ("lc", "rc", "bc", "fc", "vc") and source[at : at + 1] == "\\":
            switches[name], at = source[at + 1 : at + 2], at + 2
        at += len(source[at:]) - len(source[at:].lstrip())
    if source[at : at + 1] != "(":
        raise UnreadableError
    arguments, at = _arguments(source, at + 1, within=True)
    kind = next(iter(switches))
    if kind == "f" and len(arguments) == 2:
        return (fraction(*arguments), True), at
    if kind == "s" and "do" not in switches and switches.get("up") != "0" and len(arguments) == 1:
        return (f"{UP}{arguments[0]}{DOWN}", False), at
    if kind == "o":
        return (_overstruck(arguments), False), at
    if kind == "b":
        left = switches.get("lc") or switches.get("bc") or ("" if "rc" in switches else "(")
        closing = {"(": ")", "[": "]", "{": "}", "<": ">"}.get(left, left)
        right = switches.get("rc") or ("" if "lc" in switches else closing)
        return (left + ",".join(arguments) + right, False), at
    if kind == "r":
        return (f"{''.join(arguments[:-1])}√({arguments[-1]})", False), at
    if kind in ("s", "x", "l", "d", "a"):
        return ((" " if kind in "as" else ",").join(arguments), False), at
    raise UnreadableError


def _overstruck(layers: list[str]) -> str:
    """Ruby over its base, two lines set in the room of one, or a character in a circle."""
    written = [each.strip() for each in layers if each.strip(f" \u3000{UP}{DOWN}")]
    bare = [each.replace(UP, "").replace(DOWN, "") for each in written]
    within = [each for each in bare if each not in _ENCLOSURES]
    if len(within) == 1:
        number = int(within[0]) if within[0].isdecimal() and len(within[0]) < 3 and len(bare) > 1 else 0
        return chr(0x245F + number) if 1 <= number <= 20 else within[0]
    if len(written) == 2 and written[0].startswith(UP):
        return bare[1] if is_reading(bare[0]) else f"{bare[1]}({bare[0]})"
    if written:
        raise UnreadableError
    return ""
