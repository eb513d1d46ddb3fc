"""What every view works with, and how a view becomes an answer to a request."""

import json
from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from threading import Lock
from typing import Any, NamedTuple

from jinja2 import Environment
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, Response

from extract.batch.attempt import guarded
from extract.reading import Failure
from reports import labels
from reports.escaping import printable
from reports.review.painter import Painter
from reports.review.uploads import TooLargeError
from reports.review.words import StaleError, say, without_flags
from reports.review.workspace import Doc, Workspace
from reports.templating import new_environment
from tariffs.errors import InputError, YakkanError
from tariffs.messages import Lang
from verify.verdicts import say as say_verdict

MAX_FORM_BYTES = 64 * 1024


class Api(NamedTuple):
    """The public functions, so that this page and the commands cannot differ."""

    audit: Callable[..., Any]
    bill: Callable[..., Any]
    diff: Callable[..., Any]
    rates: Callable[..., Any]


@dataclass(slots=True)
class Desk:
    workspace: Workspace
    api: Api
    painter: Painter
    key: str
    output: Path  # the report's folder
    scratch: Path  # price files and notices that were dropped, until the server stops
    publishing: Lock = field(default_factory=Lock)


@dataclass(frozen=True, slots=True)
class Call:
    """One request. Its form is the query's, or the JSON that was posted."""

    desk: Desk
    request: Request
    form: Mapping[str, str]

    @property
    def lang(self) -> Lang:
        return "en" if self.request.path_params["lang"] == "en" else "ja"

    @property
    def base(self) -> str:
        return f"/{self.desk.key}/{self.lang}/"

    def doc(self) -> Doc:
        return self.desk.workspace.doc(self.request.path_params["doc"])

    def html(self, template: str, **context: object) -> str:
        query = f"?{self.request.url.query}" if self.request.url.query else ""
        here = self.request.url.path.removeprefix(self.base) + query
        common = {"base": self.base, "top": f"/{self.desk.key}/", "here": here, "form": self.form}
        return _environment(self.lang).get_template(f"review/{template}.html.j2").render(common | context)

    def page(self, template: str, **context: object) -> Response:
        return HTMLResponse(self.html(template, **context))

    def refusal(self, error: YakkanError) -> Response:
        status = 409 if isinstance(error, StaleError) else 413 if isinstance(error, TooLargeError) else 422
        text = printable(without_flags(error.message, self.lang))
        if self.request.headers.get("sec-fetch-dest") == "document":
            return HTMLResponse(self.html("refusal", text=text), status)
        return JSONResponse({"error": text}, status)


def endpoint(desk: Desk, view: Callable[[Call], Response]) -> Callable[[Request], Awaitable[Response]]:
    """The view runs in a thread. Whatever goes wrong in it is a message on the page."""

    def answer(call: Call) -> Response:
        def refusing() -> Response:
            try:
                return view(call)
            except YakkanError as error:
                return call.refusal(error)

        response = guarded("yakkan review", refusing)
        if isinstance(response, Failure):
            response = call.refusal(InputError(response.message))
            response.status_code = 500
        return response

    async def respond(request: Request) -> Response:
        try:
            form = await _posted(request) if request.method == "POST" else dict(request.query_params)
        except InputError as error:
            return Call(desk, request, {}).refusal(error)
        return await run_in_threadpool(answer, Call(desk, request, form))

    return respond


async def _posted(request: Request) -> dict[str, str]:
    body = b""
    async for chunk in request.stream():
        if len(body := body + chunk) > MAX_FORM_BYTES:
            raise TooLargeError(say("bad-form"))
    try:
        form = json.loads(body)
    except (ValueError, RecursionError):
        form = None
    if not (isinstance(form, dict) and all(isinstance(each, str) for each in form.values())):
        raise InputError(say("bad-form"))
    return form


@cache
def _environment(lang: Lang) -> Environment:
    environment = new_environment(lang)
    environment.filters["unflagged"] = lambda message: without_flags(message, lang)
    environment.globals |= {"t": say, "verdicts": say_verdict, "labels": labels, "lang": lang}
    return environment
