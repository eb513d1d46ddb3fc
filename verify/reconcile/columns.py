"""Which column of a billing export holds what."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from tariffs.component_model import FLOW, USAGE
from tariffs.components import quantity_of
from tariffs.errors import InputError
from tariffs.io.cells import heading, squeeze
from tariffs.messages import Catalogue
from tariffs.model import Tariff
from tariffs.quantities import definition_of, printed_name, quantity_key, quantity_keys

say = Catalogue("verify/reconcile")

REQUIRED = ("period_end", "usage", "billed")

_NOW = "(?:今回|当月|今月)?"
_DAY = "(?:年月)?日"
# Besides its own name, the headers that each column usually has.
USUAL_HEADERS = {
    "period_end": f"{_NOW}検針{_DAY}|(?:料金)?(?:算定|使用)?期間の?(?:末日|終了日)|readingdate",
    "usage": f"{_NOW}(?:ガス)?ご?使用量|consumption",
    "billed": f"{_NOW}(?:税込)?(?:ご?請求金?額|ガス料金|請求料金)|billedamount|amountbilled",
    "plan": "契約種別|(?:料金|契約)?プラン名?|料金メニュー|料金種別|契約名",
    "discount": "割引(?:種別|区分|名|制度)?|discounts",
    "late": "遅収(?:区分|フラグ)?|早遅収?区分|早収[・/]遅収",
    "period_start": "(?:料金)?算定(?:期間)?の?開始日|(?:使用)?期間の?(?:初日|開始日)",
    "previous_reading": f"前回検針{_DAY}",
    "period_kind": "期間区分",
    "contract_flow": "契約(?:最大)?(?:時間)?流量|契約最大(?:時間)?使用量|契約使用可能量",
    "subsidy": "補助単価|値引き?単価",
}
_FLOW_UNIT = re.compile(r"\(m3/[h時]\)$")
_ANY_UNIT = re.compile(r"[(\[][^()\[\]]*[)\]]$")
QUANTITY = "quantity:"  # begins the name of a named quantity's column


@dataclass(frozen=True, slots=True)
class Headers:
    """The headers that the user named, by column. An empty one leaves that column unread."""

    named: Mapping[str, str]
    printed: Mapping[str, str]  # the tariff's name for each of its quantities, by column
    required: tuple[str, ...]

    @classmethod
    def parse(cls, entries: Sequence[str], tariff: Tariff) -> "Headers":
        """Each entry is like usage=今回使用量, or 負荷率=LF for one of the tariff's quantities."""
        printed = {_column_of(key): printed_name(tariff, key) for key in quantity_keys(tariff)}
        if not quantity_of(tariff, FLOW):
            printed.pop("contract_flow", None)
        required = tuple(name for name in REQUIRED if name != "usage" or not definition_of(tariff, USAGE))
        named = {}
        for entry in entries:
            name, equals, header = (part.strip() for part in entry.partition("="))
            column = name.replace("-", "_")
            if name and column not in USUAL_HEADERS:
                with suppress(InputError):
                    column = _column_of(quantity_key(tariff, name))
            if not equals or column not in (*USUAL_HEADERS, *printed) or (column in required and not header):
                raise InputError(
                    say("bad-column-flag", value=entry, names=[*USUAL_HEADERS, *printed.values()])
                )
            named[column] = header
        return cls(named, printed, required)

    def is_header(self, row: Sequence[str]) -> bool:
        """Two of the three are enough, so that a message can name the one that is missing."""
        return sum(bool(self._candidates(name, row)) for name in REQUIRED) >= 2

    def locate(self, header: Sequence[str], path: Path) -> dict[str, int]:
        """The position of each column that the export has."""
        found = {name: self._candidates(name, header) for name in (*USUAL_HEADERS, *self.printed)}
        for column, indexes in found.items():
            name = column.removeprefix(QUANTITY)
            if len(indexes) > 1:
                raise InputError(
                    say("column-twice", file=path, name=name, names=[header[i] for i in indexes])
                )
            if not indexes and (column in self.required or self.named.get(column)):
                wanted = self.named.get(column, name)
                raise InputError(say("no-column", file=path, name=name, wanted=wanted, names=list(header)))
        if found["period_start"]:
            del found["previous_reading"]
        return {name: indexes[0] for name, indexes in found.items() if indexes}

    def _candidates(self, name: str, header: Sequence[str]) -> list[int]:
        taken = {squeeze(text) for other, text in self.named.items() if other != name}
        free = {
            index: squeeze(text) for index, text in enumerate(header) if squeeze(text) not in {"", *taken}
        }
        if name not in self.named:  # the tariff's own names come before the usual ones
            owners = {
                squeeze(text): column for column, text in self.printed.items() if column not in self.named
            }
            owned = {i: owners.get(text) or owners.get(_ANY_UNIT.sub("", text)) for i, text in free.items()}
            if (own := [index for index in free if owned[index] == name]) or name not in USUAL_HEADERS:
                return own
            free = {index: text for index, text in free.items() if not owned[index]}
        wanted = self.named.get(name, name)
        exact = [index for index, text in free.items() if text == squeeze(wanted)]
        plain = {index: heading(_FLOW_UNIT.sub("", text)) for index, text in free.items()}
        same = exact or [index for index, text in plain.items() if text and text == heading(wanted)]
        if same or name in self.named:
            return same
        usual = [index for index, text in plain.items() if re.fullmatch(USUAL_HEADERS[name], text)]
        months = [index for index, text in plain.items() if name == "period_end" and is_month_header(text)]
        return usual or months


def _column_of(key: str) -> str:
    return "contract_flow" if key == FLOW else QUANTITY + key


def is_month_header(header: str) -> bool:
    """An export may give the reading month in place of the day."""
    return bool(re.fullmatch(f"{_NOW}検針年?月分?|(?:reading)?month", heading(header)))
