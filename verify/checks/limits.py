"""The arithmetic of a limit: how far apart two neighbouring tables' bills are where they should meet."""

from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from tariffs.model import Band, Charge, Side
from verify.checks.figures import last_place

# The smallest slips that must never hide in rounding. A step under half of a slip cannot be that slip's
# effect on another such step, so a limit that meets stops meeting when either is made.
SMALLEST_BASIC_SLIP = Decimal(10)
SMALLEST_RATE_SLIP = Decimal(1)


@dataclass(frozen=True, slots=True)
class Line:
    """One table's bill as a function of usage."""

    basic: Decimal
    unit: Decimal

    def bill(self, usage: Decimal) -> Decimal:
        return self.basic + self.unit * usage

    def uncertainty(self, usage: Decimal) -> Decimal:
        """A printed price may be cut or rounded, so it stands for any within one unit of its last digit."""
        basic = last_place(self.basic) if self.basic % 1 else Decimal(1)  # 745.00 is 745
        return basic + last_place(self.unit) * usage

    def replacing(self, charge: Charge, price: Decimal) -> "Line":
        return Line(price, self.unit) if charge == "basic" else Line(self.basic, price)


@dataclass(frozen=True, slots=True)
class Limit:
    lower: Line
    upper: Line
    usage: Decimal

    @property
    def step(self) -> Decimal:
        return self.upper.bill(self.usage) - self.lower.bill(self.usage)

    @property
    def rounding(self) -> Decimal:
        """The largest step that the printed precision could explain."""
        return self.lower.uncertainty(self.usage) + self.upper.uncertainty(self.usage)

    @property
    def rate_slip(self) -> Decimal:
        """What the smallest slip in a unit rate does to the step."""
        return SMALLEST_RATE_SLIP * max(self.usage, Decimal(1))

    @property
    def tolerance(self) -> Decimal:
        return min(self.rounding, SMALLEST_BASIC_SLIP / 2, self.rate_slip / 2)

    @property
    def meets(self) -> bool:
        return abs(self.step) < self.tolerance

    @property
    def crossover(self) -> Decimal | None:
        """The usage at which both tables give one bill, if there is one."""
        slope = self.lower.unit - self.upper.unit
        usage = (self.upper.basic - self.lower.basic) / slope if slope else None
        return usage if usage is not None and usage >= 0 else None


def limit_above(bands: list[Band], index: int, side: Side) -> Limit | None:
    """The limit between a band and the next; None unless they adjoin and their bills can be compared."""
    if not 0 <= index < len(bands) - 1:
        return None
    band, following = bands[index : index + 2]
    lower, upper = _line(band, side), _line(following, side)
    if not (lower and upper) or band.up_to is None or band.up_to != following.over:
        return None
    if any(getattr(band, each) != getattr(following, each) for each in ("limits", "components")):
        return None
    if band.price("flow", side) != following.price("flow", side):
        return None
    return Limit(
        lower, upper, band.below if band.below and _meet_at_printed_limits(bands, side) else band.up_to
    )


def fits(bands: list[Band], index: int, side: Side, charge: Charge, price: Decimal) -> bool:
    """Whether a band would meet all its neighbours, and has one, with `price` for its `charge`."""
    below, above = limit_above(bands, index - 1, side), limit_above(bands, index, side)
    changed = [Limit(below.lower, below.upper.replacing(charge, price), below.usage)] if below else []
    changed += [Limit(above.lower.replacing(charge, price), above.upper, above.usage)] if above else []
    return charge != "flow" and bool(changed) and all(limit.meets for limit in changed)


def _line(band: Band, side: Side) -> Line | None:
    basic, unit = Decimal(0) if band.no_basic else band.price("basic", side), band.price("unit", side)
    return None if basic is None or unit is None else Line(basic, unit)


def _meet_at_printed_limits(bands: list[Band], side: Side) -> bool:
    """Tables split at "20未満" may be made to meet at 20, or at 19. One table's limits all do the same."""
    at_printed = at_last = Decimal(0)
    for band, following in pairwise(bands):
        lower, upper = _line(band, side), _line(following, side)
        if lower and upper and band.below and band.up_to is not None:
            # A broken limit says nothing either way.
            at_printed += min(abs(Limit(lower, upper, band.below).step), SMALLEST_BASIC_SLIP / 2)
            at_last += min(abs(Limit(lower, upper, band.up_to).step), SMALLEST_BASIC_SLIP / 2)
    return at_printed <= at_last
