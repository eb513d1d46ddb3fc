"""`--help`, laid out from the commands' declarations in the user's language.

Typer's own layout has fixed English words, and breaks lines only at spaces, which Japanese lacks.
"""

import inspect
import re
import shutil
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache

from typer.core import TyperArgument, TyperCommand, TyperOption

from tariffs.messages import Catalogue, Message, templates
from yakkan.terminal import settings, text

say = Catalogue("yakkan/usage")

Parameter = TyperArgument | TyperOption
Row = tuple[str, str]  # what is typed, and what it means

_NARROWEST, _WIDEST = 60, 110
_LONGEST_LABEL = 30  # a longer one has a line to itself
# A Latin word or one wide character, with the marks that may not end or begin a line.
_UNBREAKABLE = re.compile(r"[（「［]*(?:[!-{}~³]+\|?|\S)[、。）」］ーァィェォッャュョっゃゅょ]* *")


def overview(commands: Sequence[TyperCommand]) -> str:
    summaries = [(str(each.name), _description(each).partition("\n\n")[0]) for each in commands]
    options = [("--version", text(say("version"))), *_common_options()]
    sections = {text(say("commands")): summaries, text(say("options")): options}
    return _laid_out(say("usage-of-yakkan"), text(say("about")), sections)


def page(command: TyperCommand) -> str:
    parameters = [each for each in command.params if isinstance(each, Parameter) and not each.hidden]
    sections: dict[str, list[Row]] = {}
    for each in parameters:
        kind = "arguments" if isinstance(each, TyperArgument) else "options"
        title = _translated(each.rich_help_panel) if each.rich_help_panel else text(say(kind))
        sections.setdefault(title, []).append((_label(each), _meaning(each)))
    sections.setdefault(text(say("options")), []).extend(_common_options())
    needed = [
        _label(each).rpartition(", ")[2] if each.required else f"[{_label(each)}]"
        for each in parameters
        if each.required or isinstance(each, TyperArgument)
    ]
    call = " ".join(["yakkan", str(command.name), *needed])
    return _laid_out(say("usage", call=call), _description(command), sections)


def choices_of(parameter: Parameter) -> list[str]:
    return [str(each) for each in parameter.type_descriptor.choices or ()]


def placeholder(parameter: Parameter) -> str:
    """What stands for the value. Capitals are translated, and the rest is typed as it is."""
    if choices := choices_of(parameter):
        return "|".join(choices)
    name = parameter.metavar or ("N" if parameter.type_descriptor.annotation is int else "VALUE")
    return re.sub("[A-Z][A-Z0-9]*", lambda word: _translated(word[0]), name)


def _translated(english: str) -> str:
    return _entries().get(english, {}).get(settings.lang, english)


@cache
def _entries() -> dict[str, dict[str, str]]:
    return {each["en"]: each for each in templates("yakkan/help").values()}


def _description(command: TyperCommand) -> str:
    return _translated(inspect.cleandoc(command.help or ""))


def _common_options() -> list[Row]:
    return [("--lang ja|en", text(say("lang"))), ("--help", text(say("help")))]


def _label(parameter: Parameter) -> str:
    if isinstance(parameter, TyperArgument):
        return placeholder(parameter)
    names = ", ".join([*sorted(parameter.opts, key=len), *parameter.secondary_opts])
    return names if parameter.is_flag else f"{names} {placeholder(parameter)}"


def _meaning(parameter: Parameter) -> str:
    meaning = _translated(parameter.help or "")
    if parameter.required:
        return text(say("required", meaning=meaning))
    if parameter.default is None or isinstance(parameter.default, bool | list | tuple):
        return meaning
    return text(say("default", meaning=meaning, value=parameter.default))


def _laid_out(usage: Message, description: str, sections: dict[str, list[Row]]) -> str:
    width = max(_NARROWEST, min(shutil.get_terminal_size().columns - 1, _WIDEST))
    labels = [_width(label) for rows in sections.values() for label, _ in rows]
    indent = max(each for each in labels if each <= _LONGEST_LABEL) + 4
    lines = list(_wrapped(text(usage), width))
    for paragraph in description.split("\n\n"):
        lines += ["", *_wrapped(paragraph, width)]
    for title, rows in sections.items():
        lines += ["", f"{title}:"]
        for label, meaning in rows:
            margin = f"  {label}"
            if _width(label) > _LONGEST_LABEL:
                first, *rest = _wrapped(label, width - 4)
                lines += [f"  {first}", *(f"    {line}" for line in rest)]
                margin = ""
            for line in _wrapped(meaning, width - indent):
                lines.append(margin + " " * (indent - _width(margin)) + line)
                margin = ""
    return "\n".join(line.rstrip() for line in lines)


def _wrapped(paragraph: str, width: int) -> Iterator[str]:
    line = ""
    for piece in _UNBREAKABLE.findall(paragraph.replace("\n", " ")):
        if line and _width(line + piece.rstrip()) > width:
            yield line
            line = ""
        line += piece
    yield line


def _width(words: str) -> int:
    return sum(1 + (unicodedata.east_asian_width(each) in "WF") for each in words)
