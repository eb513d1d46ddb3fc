"""`yakkan review`."""

import signal
import sys
import webbrowser
from contextlib import suppress
from pathlib import Path
from threading import Thread
from typing import Annotated

from typer import Argument, Option

import yakkan
from yakkan import options
from yakkan.terminal import emit, say, settings, tell


def command(
    paths: Annotated[
        list[str] | None,
        Argument(metavar="PATH...", help="Documents or folders. By default, the current folder."),
    ] = None,
    general: options.With = None,
    output: Annotated[
        Path | None,
        Option("--output", "-o", metavar="DIR", help="Where to publish. By default, to yakkan-report."),
    ] = None,
    port: Annotated[int, Option(min=0, max=65535, metavar="N", help="The port. 0 is any free one.")] = 0,
    no_browser: Annotated[bool, Option("--no-browser", help="Only print the address.")] = False,
) -> None:
    """Review documents in a browser: settle what was not read, try bills, and publish."""
    from reports.review.desk import Api
    from reports.review.server import serving

    api = Api(yakkan.audit, yakkan.bill, yakkan.diff, yakkan.rates)
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that it tidies up, as after Ctrl-C
    with (
        suppress(KeyboardInterrupt),
        serving(paths or ["."], api, settings.lang, port=port, general=general, output=output) as server,
    ):
        emit(f"{server.address}\n")
        sys.stdout.flush()
        tell(say("reviewing"))
        if not no_browser:  # some browsers do not return until they are closed
            Thread(target=webbrowser.open, args=(server.address,), daemon=True).start()
        server.run()
