"""The addresses. A document is named by an id that the server gave it, and never by a path."""

from collections.abc import Awaitable, Callable
from pathlib import Path

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, RedirectResponse, Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp

from extract.readers import DOCUMENT_SUFFIXES, SHEET_SUFFIXES
from reports.review import jobs, settling, uploads
from reports.review.desk import Call, Desk, endpoint
from reports.review.guard import Guard
from tariffs.errors import InputError
from tariffs.messages import Lang

_DOC = "/documents/{doc}"
_VIEWS: tuple[tuple[str, str, Callable[[Call], Response]], ...] = (
    ("GET", "/", jobs.home),
    ("GET", "/listing", jobs.listing),
    ("GET", "/bill", jobs.bill),
    ("GET", "/compare", jobs.compare),
    ("GET", "/notice", jobs.notice),
    ("POST", "/publish", jobs.publish),
    ("GET", _DOC, settling.document),
    ("GET", f"{_DOC}/pages/{{sha256}}/{{page:int}}.jpg", settling.picture),
    ("GET", f"{_DOC}/state", settling.state),
    ("GET", f"{_DOC}/form", settling.form),
    ("POST", f"{_DOC}/preview", settling.preview),
    ("POST", f"{_DOC}/decide", settling.decide),
    ("POST", f"{_DOC}/undo", settling.undo),
)
_HERE = Path(__file__).parent


def application(desk: Desk, port: int, lang: Lang) -> ASGIApp:
    routes = [
        Route("/", lambda _: RedirectResponse(f"/{desk.key}/{lang}/")),
        Mount("/static", StaticFiles(directory=_HERE / "static")),
        Mount("/theme", StaticFiles(directory=_HERE.parent / "theme")),
        Mount("/report", _Report(directory=desk.output / "site", check_dir=False)),
        *(Route(f"/{{lang}}{path}", endpoint(desk, view), methods=[method]) for method, path, view in _VIEWS),
        Route("/{lang}/documents", _receiver(desk, is_document=True), methods=["PUT"]),
        Route("/{lang}/files", _receiver(desk, is_document=False), methods=["PUT"]),
    ]
    return Guard(Starlette(routes=[Mount(f"/{desk.key}", routes=routes)]), desk.key, port)


class _Report(StaticFiles):
    async def check_config(self) -> None:
        """Its folder is not there until it is published."""


def _receiver(desk: Desk, *, is_document: bool) -> Callable[[Request], Awaitable[Response]]:
    shelf = desk.workspace.shelf
    suffixes = DOCUMENT_SUFFIXES if is_document else (*SHEET_SUFFIXES, *DOCUMENT_SUFFIXES)

    def shelve(path: Path) -> None:
        with desk.workspace.lock:
            shelf.add(path)

    async def receive(request: Request) -> Response:
        name, folder = request.query_params.get("name", ""), shelf.home if is_document else desk.scratch
        try:
            path = await uploads.receive(name, request.stream(), folder, suffixes)
        except InputError as error:
            return Call(desk, request, {}).refusal(error)
        except ClientDisconnect:
            return Response(status_code=400)
        if is_document:
            await run_in_threadpool(shelve, path)
        return JSONResponse({"id": jobs.id_of(path), "name": path.name})

    return receive
