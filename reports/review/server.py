"""Running the review page, on the loopback address alone."""

import errno
import os
import secrets
import socket
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

import uvicorn

from extract import parts, sources
from reports.review.app import application
from reports.review.desk import Api, Desk
from reports.review.painter import Painter
from reports.review.shelf import Shelf
from reports.review.words import say
from reports.review.workspace import Workspace
from tariffs.causes import of_system
from tariffs.errors import InputError
from tariffs.messages import Lang

HOST = "127.0.0.1"
REPORT_FOLDER = "yakkan-report"

_GRACE = 5  # seconds that a request gets to finish when the server stops


@dataclass(frozen=True, slots=True)
class Server:
    """It takes connections from the moment that it is made, and answers them once it runs."""

    address: str
    _server: uvicorn.Server
    listener: socket.socket

    def run(self) -> None:
        self._server.run([self.listener])

    def stop(self) -> None:
        self._server.should_exit = True


@contextmanager
def serving(
    paths: Sequence[str],
    api: Api,
    lang: Lang,
    *,
    port: int = 0,
    general: str | None = None,
    output: Path | None = None,
) -> Iterator[Server]:
    with ExitStack() as stack:
        listener = stack.enter_context(closing(_listening(port)))
        shelf = stack.enter_context(closing(Shelf(paths, general)))
        shelf.search()
        for source in shelf.files:
            if not os.path.lexists(parts.file_and_choice(source)[0]):
                sources.data(source)  # a bundled name, or else an error
        desk = Desk(
            Workspace(shelf),
            api,
            stack.enter_context(closing(Painter())),
            key=secrets.token_urlsafe(24),
            output=output or shelf.home / REPORT_FOLDER,
            scratch=Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="yakkan-"))),
        )
        port = listener.getsockname()[1]
        config = uvicorn.Config(
            application(desk, port, lang),
            log_config=None,
            log_level="critical",
            access_log=False,  # it would show the key
            lifespan="off",
            ws="none",
            proxy_headers=False,
            server_header=False,
            timeout_graceful_shutdown=_GRACE,
        )
        yield Server(f"http://{HOST}:{port}/{desk.key}/{lang}/", uvicorn.Server(config), listener)


def _listening(port: int) -> socket.socket:
    try:
        listener = socket.create_server((HOST, port))
    except OSError as error:
        key = "port-taken" if error.errno == errno.EADDRINUSE else "port-refused"
        raise InputError(say(key, port=port, cause=of_system(error))) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
