"""`yakkan corrections`."""

import os
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from extract import parts
from extract.ledger.blank_corrections import blank_file, say
from extract.ledger.companions import corrections_path
from extract.reading import Reading
from tariffs.errors import InputError
from tariffs.io.files import write_atomically
from yakkan.loading import load_all
from yakkan.terminal import emit, settings, tell


def command(
    source: Annotated[str, Argument(metavar="SOURCE", help="A tariff document.")],
    show: Annotated[bool, Option("--print", help="Print it, and write no file.")] = False,
) -> int:
    """Write a corrections file for a document's open items, ready to fill in by hand."""
    file = Path(parts.file_and_choice(source)[0])
    if file.is_dir():
        raise InputError(say("no-document", source=source))
    loaded = load_all([source])
    readings = [each for each in loaded if isinstance(each, Reading)]
    if not readings:
        return InputError.exit_status
    if not all(each.outline for each in readings):
        raise InputError(say("no-document", source=source))
    text, count = blank_file(readings, settings.lang)
    path = corrections_path(file)
    if not count:
        tell(say("nothing-open", source=source))
    elif show:
        emit(text)
    elif os.path.lexists(path):
        raise InputError(say("exists", file=path))
    else:
        write_atomically(path, text)
        tell(say("written", file=path, count=count))
    return 0
