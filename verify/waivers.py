"""Waivers: findings that a user has looked at and accepts, each with a reason.

A waiver names a finding by its id, which follows from its figures. When they change, the waiver lapses.
"""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Literal

from pydantic import Field

from extract.ledger import companions
from tariffs import stored
from tariffs.base import Model
from verify.result import Result


class Waiver(Model):
    id: str = Field(pattern=r"^[a-z-]+-[0-9a-f]+$", description="As `yakkan verify` prints it.")
    reason: str = Field(pattern=r"\S")
    who: str | None = None
    when: date | None = None

    @property
    def signed_reason(self) -> str:
        signature = " ".join(str(each) for each in (self.who, self.when) if each)
        return f"{self.reason} ({signature})" if signature else self.reason

    @property
    def check(self) -> str:
        return self.id.rpartition("-")[0]


class Waivers(Model):
    format_version: Literal[1] = 1
    waivers: list[Waiver] = []


def load_waivers(path: Path) -> Waivers:
    return stored.load(path, Waivers)


def waivers_beside(document: Path | None) -> Waivers | None:
    path = companions.waivers_path(document) if document else None
    return companions.load(path, Waivers) if path and path.exists() else None


def waive(results: Iterable[Result], file: Waivers) -> list[Result]:
    reasons = {waiver.id: waiver.signed_reason for waiver in file.waivers}
    found = ((each, [reasons[x] for x in (each.id, *each.former_ids) if x in reasons]) for each in results)
    return [replace(each, waived=given[0]) if given else each for each, given in found]


def lapsed(file: Waivers, results: Iterable[Result]) -> list[Waiver]:
    """The waivers that match no finding. One for `portfolio` has not lapsed where nothing was compared."""
    results = list(results)
    compared = any(each.check == "portfolio" and each.status != "skipped" for each in results)
    ids = {each for result in results for each in (result.id, *result.former_ids)}
    return [
        waiver
        for waiver in file.waivers
        if waiver.id not in ids and (compared or waiver.check != "portfolio")
    ]
