"""What a person typed into the form, as it is printed or as a Japanese keyboard gives it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal

from extract.language.phrases import words_of
from extract.text.figures import number, tokens
from extract.text.normalise import normalise
from reports.review.words import say
from tariffs.base import plain
from tariffs.dates import parse_date
from tariffs.errors import InputError
from tariffs.reasons import is_placeholder
from tariffs.rounding import Rounding, rounding

ROUNDINGS = {
    f"{unit} {mode}": rounding(unit, mode)
    for unit in ("1", "10", "100", "0.1", "0.01", "0.001", "0.0001")
    for mode in ("down", "up", "half-up")
}
LONGEST = 2_000  # characters

_UNIT = re.compile(r"(?<=\d)(?:㎥|日|か月|トン)$")
_MONTH_RUN = re.compile(r"(\d\d?)月?(?:(?:~|-|から)(\d\d?)月?(?:まで)?)?")
_NAME = re.compile(r"[一-龥ァ-ヶー]{1,14}(?:割引|手数料|料金|[料費])")
_NO_NAME = re.compile(r"(?:ガス|基本|従量|単位|早収|遅収)料金$")


class UnfinishedError(InputError):
    """An input that the answer needs is still empty."""


@dataclass(frozen=True, slots=True)
class Answers:
    typed: Mapping[str, str]

    def has(self, name: str) -> bool:
        return bool(self.typed.get(name, "").strip())

    def text(self, name: str) -> str:
        if not self.has(name):
            raise UnfinishedError(say("needed", input=say(f"input-{name}")))
        if len(self.typed[name]) > LONGEST:
            raise InputError(say("too-long", input=say(f"input-{name}"), limit=LONGEST))
        return " ".join(self.typed[name].encode(errors="replace").decode().split())

    def name(self, otherwise: str) -> str:
        return self.text("name") if self.has("name") else otherwise

    def reason(self) -> str:
        if is_placeholder(reason := self.text("reason")):
            raise InputError(say("no-real-reason", reason=reason))
        return reason

    def amount(self, name: str = "amount") -> str:
        """1,056円50銭 and 千五十六円 too."""
        return plain(self._figure(name, "yen"))

    def percent(self) -> str:
        """As a fraction. A bare 3 is 3%, as the input's label says."""
        share = self._figure("percent", "percent", bare=-2)
        if not 0 <= share < 1:
            raise self._refusal("percent")
        return plain(share)

    def count(self) -> int:
        if normalise(self.text("count")) == "-1":  # the year before
            return -1
        if (value := self._figure("count", "bare")) % 1:
            raise self._refusal("count")
        return int(value)

    def date(self) -> str:
        if not (day := parse_date(self.text("date"))):
            raise self._refusal("date")
        return day.isoformat()

    def months(self) -> list[int]:
        """12月から3月まで, 12-3, or 12 1 2 3."""
        months: list[int] = []
        for part in re.split(r"[\s,、，・]+", self.text("months")):
            run = _MONTH_RUN.fullmatch(normalise(part))
            first, last = (int(run[1]), int(run[2] or run[1])) if run else (0, 0)
            if not (1 <= first <= 12 and 1 <= last <= 12):
                raise self._refusal("months")
            months += [(first - 1 + step) % 12 + 1 for step in range((last - first) % 12 + 1)]
        return list(dict.fromkeys(months))

    def rounding(self) -> dict[str, str]:
        if not (rule := ROUNDINGS.get(self.text("rounding"))):
            raise self._refusal("rounding")
        return {"unit": plain(rule.unit), "mode": rule.mode}

    def side(self) -> str:
        if (side := self.text("side")) not in ("incl", "excl"):
            raise self._refusal("side")
        return side

    def _figure(self, name: str, kind: str, bare: int = 0) -> Decimal:
        text = _UNIT.sub("", normalise(self.text(name)))
        if (value := number(text)) is not None:
            return value.scaleb(bare)
        for token in tokens(text, in_cell=True):
            if (token.start, token.end, token.kind) == (0, len(text), kind) and token.value is not None:
                return token.value
        raise self._refusal(name)

    def _refusal(self, name: str) -> InputError:
        example = say(f"example-{name}" if say.has(f"example-{name}") else "example-amount")
        return InputError(
            say("not-understood", input=say(f"input-{name}"), text=self.text(name), example=example)
        )


def suggested(sentence: str, token: str | None) -> dict[str, str]:
    """What the form starts with: the words of the sentence, for a person to check."""
    found: dict[str, str] = {}
    words = normalise(token) if token else sentence
    for each in tokens(words, in_cell=bool(token)):
        for name in ("percent",) if each.kind == "percent" else ("amount",):
            found.setdefault(name, words[each.start : each.end] if each.value is not None else "")
    for unit in words_of(sentence).all("ROUNDING")[:1]:
        rule = Rounding(unit=unit.value.place.size, mode=unit.value.way)
        found["rounding"] = next((key for key, each in ROUNDINGS.items() if each == rule), "")
    before = sentence[: sentence.find(words) if token else None]
    names = [name for text in (sentence, before) for name in _NAME.findall(text) if not _NO_NAME.match(name)]
    return found | ({"name": names[-1]} if names else {})
