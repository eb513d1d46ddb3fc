"""What is wrong with a call, in the user's language. It is told from the parser's data, not its words."""

from collections.abc import Sequence
from difflib import get_close_matches

from pydantic import ValidationError
from typer import BadParameter, TyperException
from typer.core import TyperArgument, TyperCommand, TyperOption

from tariffs.messages import Catalogue, Message
from yakkan.help_pages import choices_of, placeholder

say = Catalogue("yakkan/usage")

_EVERYWHERE = ("--help", "--lang")
_BY_VALIDATION_TYPE = {
    "greater_than_equal": "too-small",
    "less_than_equal": "too-large",
    "int_parsing": "not-whole",
}


def no_command(given: str, commands: Sequence[str]) -> Message:
    if given.startswith("-"):
        cause = _unknown("option", given, ["--version", *_EVERYWHERE])
    else:
        cause = _unknown("command", given, commands)
    return say("refusal", cause=cause, command="yakkan")


def left_over(arguments: Sequence[str], command: TyperCommand) -> Message:
    return say("refusal", cause=say("extra", given=" ".join(arguments)), command=f"yakkan {command.name}")


def refusal(error: TyperException, command: TyperCommand) -> Message:
    if isinstance(error, BadParameter) and isinstance(error.param, TyperArgument | TyperOption):
        cause = _of_value(error, error.param)
    elif name := getattr(error, "option_name", None):
        cause = _of_option(name, command)
    else:
        cause = say("not-understood")
    return say("refusal", cause=cause, command=f"yakkan {command.name}")


def _unknown(kind: str, name: str, known: Sequence[str]) -> Message:
    near = get_close_matches(name, known, n=1)
    return say(f"near-{kind}", name=name, near=near) if near else say(f"no-{kind}", name=name)


def _of_option(name: str, command: TyperCommand) -> Message:
    options = [each for each in command.params if isinstance(each, TyperOption)]
    is_flag = {spelling: each.is_flag for each in options for spelling in (*each.opts, *each.secondary_opts)}
    if name not in is_flag:
        return _unknown("option", name, [*is_flag, *_EVERYWHERE])
    return say("takes-no-value" if is_flag[name] else "needs-value", name=name)


def _of_value(error: BadParameter, parameter: TyperArgument | TyperOption) -> Message:
    name = parameter.opts[0] if isinstance(parameter, TyperOption) else placeholder(parameter)
    if not error.message:
        return say("missing", name=name)
    if not isinstance(error.__cause__, ValidationError):  # Typer itself looks only at paths
        return say("bad-path", name=name)
    first = error.__cause__.errors()[0]
    if choices := choices_of(parameter):
        return say("choice", name=name, given=first["input"], choices=choices)
    key = _BY_VALIDATION_TYPE.get(first["type"], "bad-value")
    return say(key, name=name, given=first["input"], least=parameter.min, most=parameter.max)
