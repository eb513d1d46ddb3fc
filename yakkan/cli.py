"""The command line. Only the command that is run is imported."""

from importlib import import_module
from itertools import pairwise
from typing import Annotated

import typer

from tariffs.errors import InputError, YakkanError
from yakkan import terminal

# Each is a module in yakkan.commands with a function `command`, which may return an exit status.
COMMANDS = (
    "audit", "extract", "verify", "bill", "rates", "diff",
    "vectors", "conform", "reconcile", "examples", "schema",
)  # fmt: skip

_INTERRUPTED = 130
_LANG_HELP = "--lang ja|en picks the language of any command; by default it follows the locale."


def _version(wanted: bool) -> None:
    if wanted:
        from yakkan import __version__

        terminal.show(f"yakkan {__version__}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Turn Japanese gas tariff documents into verified, executable data.

    Exit status: 0 done; 1 done, and something needs attention; 2 the input or the call is unusable.
    """


def _app(arguments: list[str]) -> typer.Typer:
    app = typer.Typer(
        callback=_root,
        add_completion=False,
        pretty_exceptions_enable=False,
        epilog=_LANG_HELP,
    )
    for name in [name for name in arguments[:1] if name in COMMANDS] or COMMANDS:
        app.command(name, epilog=_LANG_HELP)(import_module(f"yakkan.commands.{name}").command)
    return app


def _take_language(arguments: list[str]) -> list[str]:
    """--lang may stand anywhere, so it is read before any message can be needed."""
    terminal.settings.lang = terminal.locale_language()
    rest: list[str] = []
    remaining = iter(arguments)
    for argument in remaining:
        if argument.partition("=")[0] != "--lang":
            rest += [argument, *remaining] if argument == "--" else [argument]
            continue
        lang = argument.partition("=")[2] or next(remaining, "")
        if lang not in ("ja", "en"):
            raise InputError(terminal.say("bad-lang", lang=lang))
        terminal.settings.lang = "ja" if lang == "ja" else "en"
    return rest


def _require_values(arguments: list[str]) -> None:
    """An unset shell variable gives an empty argument, which as a path would mean the current folder."""
    for before, argument in pairwise(arguments):
        if not argument and before not in ("--plan", "--discount"):
            raise InputError(terminal.say("empty-argument", after=before))


def _run(arguments: list[str]) -> int:
    root = typer.main.get_command(_app(arguments))
    if terminal.settings.lang == "ja" and ("--help" in arguments or not arguments):
        from yakkan.usage import translate_help

        translate_help(root)
    try:
        status = root(arguments or ["--help"], prog_name="yakkan", standalone_mode=False)
    except typer.TyperException as error:
        from yakkan.usage import refusal

        command = f"yakkan {arguments[0]}" if arguments[0] in COMMANDS else "yakkan"
        raise InputError(refusal(error, command)) from None
    return int(status or 0) if arguments else InputError.exit_status


def main(arguments: list[str]) -> int:
    try:
        arguments = _take_language(arguments)
        _require_values(arguments)
        return _run(arguments)
    except YakkanError as error:
        terminal.tell(error.message)
        return error.exit_status
    except SystemExit as stop:
        return int(stop.code or 0)
    except KeyboardInterrupt:
        return _INTERRUPTED
