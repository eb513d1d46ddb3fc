"""`yakkan extract`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Option

from extract.export import forms
from extract.export.folder import Folder, Outcome
from extract.reading import Reading
from tariffs.errors import InputError
from yakkan import options
from yakkan.loading import load_all
from yakkan.terminal import emit, show, tell


class Form(StrEnum):
    yaml = "yaml"
    json = "json"
    csv = "csv"


def command(
    paths: options.Paths,
    output: Annotated[
        Path | None, Option("--output", "-o", metavar="DIR", help="Write one file for each tariff here.")
    ] = None,
    form: Annotated[Form, Option("--format", help="csv holds the rate table alone.")] = Form.yaml,
    check: Annotated[
        bool, Option("--check", help="Write nothing; say what differs, and exit 1, if DIR is out of date.")
    ] = False,
    general: options.With = None,
) -> int:
    """Extract tariff data from documents, to standard output or to a folder."""
    if check and output is None:
        raise InputError(forms.say("check-needs-output"))
    folder = Folder(output, form.value) if output else None
    entries = load_all(paths, general, is_output=lambda path: folder is not None and folder.holds(path))
    readings = [each for each in entries if isinstance(each, Reading)]
    is_whole = len(readings) == len(entries)
    doubts = [doubt for reading in readings for doubt in forms.doubts(reading)]
    for message in (*(remark for reading in readings for remark in forms.remarks(reading)), *doubts):
        tell(message)

    priced = [each for each in readings if each.tariff.plans]
    is_one_table = form == "csv" and len(priced) == len({each.file for each in entries}) == 1
    outcome = Outcome()
    if folder:
        outcome = (folder.check if check else folder.write)(readings, is_whole=is_whole)
    elif is_one_table:
        emit(forms.as_text(priced[0].tariff, form.value))
    elif len(entries) > 1:
        emit(forms.joined(readings, form.value))
    elif readings:
        emit(forms.as_text(readings[0].tariff, form.value))
    for message in outcome.differences:
        show(message)
    for message in (*outcome.refusals, *outcome.notes):
        tell(message)
    return 2 if outcome.refusals or not is_whole else int(bool(doubts or outcome.differences))
