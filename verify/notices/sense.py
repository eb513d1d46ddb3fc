"""What the words around a figure of a notice add up to, and the figure with that meaning."""

from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Literal, NamedTuple

from extract.rates.limits import Edge
from tariffs.component_model import Limit as QuantityLimit
from tariffs.model import Side
from tariffs.provenance import Location
from tariffs.request import YearMonth
from verify.notices.summary import Quantity
from verify.notices.times import Written

Hint = Literal["unit", "basic", "amount"]

# These say what one table or one sentence holds. The month, the plan and the season hold until replaced.
_PASSING = (
    "quantities", "hint", "is_base", "lag", "is_difference", "versus", "sign", "is_percent", "before_subsidy",
    "usage", "late", "discount", "window", "table", "lower", "upper", "side", "component", "first_axis",
    "second_axis",
)  # fmt: skip


class Limit(NamedTuple):
    edge: Edge
    at: Location


class Window(NamedTuple):
    """The months of the fuel prices (算定期間). A cell may give one end only."""

    first: Written | None
    last: Written | None
    at: Location


@dataclass(frozen=True)
class Sense:
    """None is what nothing has said."""

    quantities: tuple[Quantity, ...] | None = None  # several where the trade uses one word for them
    hint: Hint | None = None  # from a unit or a general word, such as 円/㎥ or 金額
    is_base: bool | None = None  # 基準, apart from what it is the base of
    written: Written | None = None
    month: YearMonth | None = None  # the reading month, once its year is known
    bad_month: str | None = None
    lag: int | None = None  # months from `month`: 前月 is -1
    is_difference: bool | None = None
    versus: int | Written | Literal["base"] | None = None  # what a difference is from; a number is a lag
    sign: int | None = None  # -1 where the words say that it fell
    is_percent: bool | None = None
    side: Side | None = None
    before_subsidy: bool | None = None
    plan: str | None = None
    season: str | None = None
    table: str | None = None
    lower: Limit | None = None
    upper: Limit | None = None
    first_axis: QuantityLimit | None = None  # limits on the other quantities that pick a table
    second_axis: QuantityLimit | None = None
    component: str | None = None
    usage: Decimal | None = None
    late: bool | None = None
    discount: str | None = None
    window: Window | None = None

    @property
    def said(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if value is not None}

    def __bool__(self) -> bool:
        return bool(self.said)

    def then(self, *inners: "Sense") -> "Sense":
        """An inner word overrules an outer one."""
        values = self.said
        for inner in inners:
            gone = ["lag", "month", "bad_month"] * bool(inner.month or inner.bad_month)
            gone += ["lower", "upper"] * (
                inner.table is not None and values.get("table") not in (None, inner.table)
            )
            gone += ["is_base", "hint"] * bool(inner.quantities and values.get("quantities"))
            values = {name: value for name, value in values.items() if name not in gone} | inner.said
        return Sense(**values)  # type: ignore[arg-type]

    def only(self, *names: str) -> "Sense":
        return Sense(**{name: getattr(self, name) for name in names})

    def without(self, *names: str) -> "Sense":
        return replace(self, **dict.fromkeys(names))

    @property
    def lasting(self) -> "Sense":
        return self.without(*_PASSING)

    @property
    def meant(self) -> tuple[Quantity, ...]:
        """What the figure may be. A figure that nothing names is a rate, or else a bill."""
        hinted: dict[Hint | None, tuple[Quantity, ...]] = {
            "unit": ("unit_rate",),
            "basic": ("basic_charge", "bill"),
        }
        unnamed: tuple[Quantity, ...] = ("unit_rate", "bill") if self.usage is None else ("bill", "unit_rate")
        found = self.quantities or hinted.get(self.hint) or unnamed
        bases: dict[Quantity, Quantity] = {"unit_rate": "base_rate", "average_price": "base_price"}
        return tuple(bases.get(each, each) for each in found) if self.is_base else found


@dataclass(frozen=True, eq=False)
class Figure:
    """A figure of the notice, or a place where one should be."""

    at: Location
    value: Decimal | None  # None if it is no number
    sense: Sense
    headers: tuple[str, ...] = ()  # the words of its column and row, by which a user can pass it over
    table: int | None = None  # which of the notice's tables holds it; None in running text
    is_sure: bool = True  # the words say what it is. If not, a mismatch may be our misreading
    earlier: tuple[Sense, ...] = ()  # for a difference, what it may be taken from
    is_blank: bool = False
    cell: object = None  # a merged cell gives a figure for each row or column that it spans
