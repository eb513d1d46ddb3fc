"""The argument parser's own words, its help and its refusals, in the user's language."""

import re
from typing import Any

from typer import TyperException

from tariffs.messages import Catalogue, Message, templates

say = Catalogue("yakkan/usage")

# The parser gives only a sentence. One that is not listed here is passed on as it is.
_REFUSALS = {
    "missing": r"Missing (?:argument|option) '(?P<name>[^']+)'.*",
    "near-option": r"No such option: (?P<name>\S+) \(Possible options: (?P<near>.+)\)",
    "no-option": r"No such option: (?P<name>.+)",
    "near-command": r"No such command '(?P<name>.*)'\. Did you mean '(?P<near>\w+)'.*",
    "no-command": r"No such command '(?P<name>.*)'\.",
    "needs-value": r"Option '(?P<name>.+)' requires an argument\.",
    "takes-no-value": r"Option '(?P<name>.+)' does not take a value\.",
    "extra": r"Got unexpected extra argument\(s\) \((?P<given>.*)\)",
    "choice": r"Invalid value for '(?P<name>[^']+)'.*?'(?P<given>.*)' is not one of (?P<choices>.+)\.",
    "too-small": r"Invalid value for '(?P<name>[^']+)'.* greater than or equal to (?P<limit>\d+)",
    "too-large": r"Invalid value for '(?P<name>[^']+)'.* less than or equal to (?P<limit>\d+)",
    "not-whole": r"Invalid value for '(?P<name>[^']+)'.* valid integer.*",
}


def refusal(error: TyperException, command: str) -> Message:
    """What is wrong with the call, and where to read about `command`."""
    sentence = error.format_message()
    known = (
        say(key, **found.groupdict())
        for key, pattern in _REFUSALS.items()
        if (found := re.fullmatch(pattern, sentence))
    )
    return say("refusal", cause=next(known, sentence), command=command)


def translate_help(command: Any) -> None:
    japanese = {each["en"]: each["ja"] for each in templates("yakkan/help").values()}
    command.rich_markup_mode = None  # Rich cuts a Japanese sentence short, since it breaks lines at spaces
    for part in (command, *command.params):
        for name in ("help", "epilog"):
            if (text := getattr(part, name, None)) in japanese:
                setattr(part, name, japanese[text])
    for inner in getattr(command, "commands", {}).values():
        translate_help(inner)
