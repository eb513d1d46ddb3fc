"""How a check words a result, places it and names it.

A check's messages are in `verify/catalogues/<check>.toml`. Beside the entry `KEY`, the optional entries
`KEY-expected`, `KEY-found`, `KEY-arithmetic` and `KEY-advice` take the same arguments.
Where the advice spells out a file to write, `KEY-plain-advice` stands in for it in the report.
"""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import partialmethod
from typing import Any

from tariffs.messages import Catalogue, Message
from tariffs.model import Tariff
from tariffs.naming import in_words
from tariffs.provenance import Location
from verify.result import FINDINGS, Result, Status

say = Catalogue("verify/checks")

_DETAILS = ("expected", "found", "arithmetic", "advice", "plain-advice")
_ID_DIGITS = 10


@dataclass(frozen=True)
class Reporter:
    check: str
    tariff: Tariff

    @property
    def say(self) -> Catalogue:
        return Catalogue(f"verify/{self.check}")

    def result(
        self, status: Status, key: str, /, *fields: str, at: Sequence[Location] = (), **arguments: object
    ) -> Result:
        """A result about `fields`, placed `at` the given locations or else where those fields are printed."""
        catalogue = self.say if self.say.has(key) else say
        found = at or [place for field in fields if (place := self.tariff.provenance.locate(field))]
        places = tuple(dict.fromkeys(found))
        details = {
            name: catalogue(f"{key}-{name}", **arguments) if catalogue.has(f"{key}-{name}") else None
            for name in _DETAILS
        }
        text = catalogue(key, **arguments)
        is_finding = status in FINDINGS
        return Result(
            self.check,
            status,
            in_words(self.tariff, _placed(text, places, fields) if is_finding else text),
            places,
            fields,
            expected=details["expected"],
            found=details["found"],
            arithmetic=details["arithmetic"],
            advice=details["advice"],
            plain_advice=details["plain-advice"],
            id=self._id(text, places) if is_finding else None,
        )

    error = partialmethod(result, "error")
    warning = partialmethod(result, "warning")
    note = partialmethod(result, "note")
    passed = partialmethod(result, "pass")

    def inapplicable(self, key: str, /, *fields: str, **arguments: Any) -> Result:
        """A skip, since there is nothing here for the check to judge."""
        return replace(self.result("skipped", key, *fields, **arguments), gap="inapplicable")

    def undecided(self, key: str, /, *fields: str, **arguments: Any) -> Result:
        """A skip, since the check lacks what it needs: something unread, or general terms not given."""
        return replace(self.result("skipped", key, *fields, **arguments), gap="undecided")

    def unread(self, key: str, /, *fields: str, **arguments: Any) -> Result:
        """An error that says nothing against the tariff: yakkan could not read it."""
        return replace(self.result("error", key, *fields, **arguments), gap="undecided")

    def _id(self, text: Message, places: Sequence[Location]) -> str:
        """It follows the finding's figures and its clause, and not its page, line or wording."""
        return finding_id(self.check, [_facts(text), places[0].clause if places else None])


def finding_id(check: str, facts: object) -> str:
    return f"{check}-{hashlib.sha256(repr(facts).encode()).hexdigest()[:_ID_DIGITS]}"


def key_of(result: Result) -> str:
    """Of the check's own words, under the place that a finding is given."""
    message = result.message
    while message.catalogue == say.name and isinstance(inner := message.arguments.get("text"), Message):
        message = inner
    return message.key


def _facts(value: object) -> object:
    if isinstance(value, Message):
        if value.key in ("place", "corrections-entry", "confirmations-entry"):
            return None
        if value.key == "with-sentence":
            return _facts(value.arguments["item"])
        return value.key, {name: _facts(each) for name, each in sorted(value.arguments.items())}
    if isinstance(value, list | tuple):
        return [_facts(each) for each in value]
    return f"{value.normalize():f}" if isinstance(value, Decimal) else str(value)


def _placed(text: Message, places: Sequence[Location], fields: Sequence[str]) -> Message:
    if places and all(at.document for at in places):
        text = say("in-general-terms", text=text)
    if _names_a_place(text) or not (places or fields):
        return text
    return say("placed", text=text, place=places[0].describe() if places else fields[0])


def _names_a_place(value: object) -> bool:
    """Whether the message quotes an unread item or a sentence to review, which gives its own places."""
    return isinstance(value, Message) and (
        "places" in value.arguments
        or value.key == "to-review"
        or any(map(_names_a_place, value.arguments.values()))
    )
