"""The command line. Only the command that is run is imported."""

from importlib import import_module
from itertools import pairwise, takewhile

import typer
from typer.core import TyperCommand

from tariffs.errors import InputError, YakkanError
from yakkan import __version__, terminal

# Each is a module in yakkan.commands with a function `command`, which may return an exit status.
COMMANDS = (
    "review", "audit", "extract", "verify", "bill", "rates", "diff",
    "vectors", "conform", "reconcile", "corrections", "examples", "schema",
)  # fmt: skip

_INTERRUPTED = 130


def command_named(name: str) -> TyperCommand:
    """Typer declares and parses a command. Its help and its refusals are worded here, in either language."""
    app = typer.Typer(add_completion=False, pretty_exceptions_enable=False)
    app.command(name, add_help_option=False)(import_module(f"yakkan.commands.{name}").command)
    command = typer.main.get_command(app)
    assert isinstance(command, TyperCommand)
    return command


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


def _run_alone(arguments: list[str]) -> int:
    """A call that names no command."""
    from yakkan import help_pages, usage

    if arguments[:1] == ["--version"]:
        terminal.show(f"yakkan {__version__}")
        return 0
    if arguments and arguments[0] != "--help":
        raise InputError(usage.no_command(arguments[0], COMMANDS))
    terminal.show(help_pages.overview([command_named(name) for name in COMMANDS]))
    return 0 if arguments else InputError.exit_status


def _run(command: TyperCommand, arguments: list[str]) -> int:
    if "--help" in takewhile("--".__ne__, arguments):
        from yakkan import help_pages

        terminal.show(help_pages.page(command))
        return 0
    try:
        context = command.make_context(command.name, arguments, allow_extra_args=True)
    except typer.TyperException as error:
        from yakkan import usage

        raise InputError(usage.refusal(error, command)) from None
    if context.args:
        from yakkan import usage

        raise InputError(usage.left_over(context.args, command))
    with context:
        return int(command.invoke(context) or 0)


def main(arguments: list[str]) -> int:
    try:
        arguments = _take_language(arguments)
        _require_values(arguments)
        if arguments and arguments[0] in COMMANDS:
            status = _run(command_named(arguments[0]), arguments[1:])
        else:
            status = _run_alone(arguments)
        terminal.flush()
        return status
    except YakkanError as error:
        terminal.tell(error.message)
        return error.exit_status
    except SystemExit as stop:
        return int(stop.code or 0)
    except KeyboardInterrupt:
        return _INTERRUPTED
