"""A rate sheet beside a tariff, or beside another sheet. Only prices and limits are compared."""

from collections import Counter
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from itertools import product

from extract.rate_sheets import is_from_sheet
from extract.reading import Reading
from tariffs import law
from tariffs.components import Line, Priced, printed_prices
from tariffs.messages import Message
from tariffs.model import CHARGES, SIDES, Schedule, Side, Tariff, other_side
from tariffs.naming import in_words
from tariffs.provenance import Location, Unread
from tariffs.rate_table import ENDS, limit_text, row_prices
from tariffs.rounding import Mode, rounding
from verify.diff.model import Change, Diff, Kind, Topic, Value, say
from verify.diff.pairing import folded, paired

_Key = Hashable  # a charge, or what tells one price of a component
_MODES: tuple[Mode, ...] = ("down", "half-up", "up")


@dataclass(frozen=True)
class _Row:
    """One band of one side, or its absence."""

    tariff: Tariff
    schedule: Schedule
    index: int

    @property
    def path(self) -> str:
        return self.schedule.band_path(self.index)

    @cached_property
    def prices(self) -> dict[_Key, tuple[Line, Priced]]:
        found = row_prices(self.tariff, self.schedule, self.index)
        return {_key(line, priced): (line, priced) for line, priced in found}

    def words(self, key: _Key) -> Message:
        line, priced = self.prices[key]
        limits = (limit_text(each.limit) for each in priced.limits)
        return say(f"band-{line.charge}") if line.charge else say("list", items=[line.name, *limits])


def _key(line: Line, priced: Priced) -> _Key:
    """A component is known by its name, and by what tells this price of it from its others."""
    limits = frozenset(
        bound.limit.model_copy(update={"quantity": folded(bound.limit.quantity)}) for bound in priced.limits
    )
    return line.charge or (folded(line.name), limits, line.over, line.up_to, frozenset(line.months or ()))


@dataclass
class _Side:
    reading: Reading
    is_swapped: bool = False  # it does not say its tax side, and its prices are the other's without tax
    unsaid: list[Unread] = field(default_factory=list)

    def __post_init__(self) -> None:
        """A sheet need not say its tax side, its seasons' months or its limits."""
        unread = self.tariff.provenance.unread if is_from_sheet(self.tariff) else []
        ends = ("tax.basis", ".months", ".up_to")
        self.unsaid = [
            each for each in unread if each.reason == "missing" and (each.field or "").endswith(ends)
        ]

    @property
    def tariff(self) -> Tariff:
        return self.reading.tariff

    @property
    def has_no_side(self) -> bool:
        return any(each.field == "tax.basis" for each in self.unsaid)

    def price(self, row: _Row, charge: _Key, side: Side) -> tuple[Decimal | None, str]:
        own = other_side(side) if self.is_swapped else side
        line, priced = row.prices.get(charge, (None, None))
        if not (line and priced):
            return None, f"{row.path}.{charge}.{own}" if isinstance(charge, str) else row.path
        yen = priced.price.on(own) if priced.price else None
        return -yen if yen and line.deducted else yen, f"{priced.path}.{own}"

    def prices(self, side: Side) -> set[Decimal | None]:
        return {price.on(side) for _, _, price in printed_prices(self.tariff)} - {None}

    def doubts(self) -> list[Message]:
        """What was not read, and may be a price."""
        ledger = self.tariff.provenance
        unread = [
            in_words(self.tariff, each.describe())
            for each in ledger.unread
            if each.affects == "rates" and each not in self.unsaid
        ]
        return unread + [each.describe() for each in ledger.unreviewed if each.may_hold_prices]

    def place(self, path: str) -> Location | None:
        return self.tariff.provenance.locate(path)


def compare_prices(old: Reading, new: Reading) -> Diff:
    before, after = _Side(old), _Side(new)
    notes = [say("prices-only")]
    for own, other in ((before, after), (after, before)):
        if own.has_no_side and not other.has_no_side:
            shared = {side: len(own.prices("incl") & other.prices(side)) for side in SIDES}
            own.is_swapped = shared["excl"] > shared["incl"] or not other.prices("incl")
            notes.append(
                say("side-taken-excl" if own.is_swapped else "side-taken-incl", source=own.reading.source)
            )
        if any(each.field != "tax.basis" for each in own.unsaid):
            notes.append(say("limits-unsaid", source=own.reading.source))
        if any(at.ocr for at in own.tariff.provenance.fields.values()):
            notes.append(say("read-by-ocr", source=own.reading.source))
    comparison = _Comparison(before, after)
    changes = list(comparison.changes())
    notes += [say("twins-worked-out", count=comparison.twins)] * bool(comparison.twins)
    doubts = [
        say("doubt", source=side.reading.source, item=item)
        for side in (before, after)
        for item in side.doubts()
    ]
    return Diff(
        old.source, new.source, tuple(changes), None, (), tuple(doubts), tuple(notes), prices_only=True
    )


class _Comparison:
    def __init__(self, old: _Side, new: _Side) -> None:
        self._old, self._new = old, new
        self._schedules = _paired_schedules(old.tariff, new.tariff)
        self._rows = [
            (
                (a and i is not None and _Row(old.tariff, a, i)) or None,
                (b and j is not None and _Row(new.tariff, b, j)) or None,
            )
            for a, b in self._schedules
            for i, j in paired(a.season.bands if a else [], b.season.bands if b else [])
        ]
        stated = new.tariff.tax.rate or old.tariff.tax.rate
        self._factors = [1 + stated] if stated else [1 + rate for _, rate in law.RISES]
        # How prices with tax are worked out from those without: the one way that fits most of them.
        ways = Counter(
            (charge, way)
            for a, b in self._rows
            if a and b
            for charge in a.prices
            for way in product(self._factors, _MODES)
            for side in SIDES
            if self._follows(a, b, charge, side, way)
        )
        self._ways = {charge: way for (charge, way), _ in reversed(ways.most_common())}
        self.twins = 0

    def changes(self) -> Iterator[Change]:
        for old, new in self._schedules:
            before, after = (sorted(each.season.months or []) if each else [] for each in (old, new))
            if old and new and before and after and before != after:
                words = _subject(new, None, say("season-months"))
                values = say("months", items=before), say("months", items=after)
                yield self._change("seasons", words, *values, f"{old.path}.months", f"{new.path}.months")
            if old and new and old.season.marginal != new.season.marginal:
                words = _subject(new, None, say("season-marginal"))
                was, now = (say("yes" if each.season.marginal else "no") for each in (old, new))
                yield self._change("rates", words, was, now, f"{old.path}.marginal", f"{new.path}.marginal")
        seen = set()  # a component may serve several rows
        for a, b in self._rows:
            if a and b:
                yield from self._limits(a, b)
                yield from self._other_limits(a, b)
            keys = dict.fromkeys([*CHARGES, *(key for row in (b, a) if row for key in row.prices)])
            for charge, side in product(keys, SIDES):
                for change in self._price(a, b, charge, side):
                    if (
                        mark := (change.field, change.old, change.new, change.old_at and change.old_at.cell)
                    ) not in seen:
                        seen.add(mark)
                        yield change

    def _other_limits(self, a: _Row, b: _Row) -> Iterator[Change]:
        old, new = (row.schedule.season.bands[row.index].limits for row in (a, b))
        for (i, j), end in product(paired(old, new), ENDS):
            before, after = (None if n is None else getattr(own[n], end) for own, n in ((old, i), (new, j)))
            if before != after:
                name = (old[i or 0] if j is None else new[j]).quantity
                words = _subject(
                    b.schedule, b.index, say("list", items=[name]), say(f"limit-{end.replace('_', '-')}")
                )
                paths = (
                    row.path if n is None else f"{row.path}.limits.{n}.{end}" for row, n in ((a, i), (b, j))
                )
                yield self._change("limits", words, before, after, *paths)

    def _limits(self, a: _Row, b: _Row) -> Iterator[Change]:
        old, new = (row.schedule.season.bands[row.index] for row in (a, b))
        if any(band.limits_missing and side.unsaid for band, side in ((old, self._old), (new, self._new))):
            return
        for name in ("over", "up_to"):
            if (getattr(old, name) or None) != (getattr(new, name) or None):
                words = _subject(b.schedule, b.index, say(f"band-{name.replace('_', '-')}"))
                values = getattr(old, name), getattr(new, name)
                yield self._change("limits", words, *values, f"{a.path}.{name}", f"{b.path}.{name}")

    def _price(self, a: _Row | None, b: _Row | None, charge: _Key, side: Side) -> Iterator[Change]:
        old, old_path = self._old.price(a, charge, side) if a else (None, "")
        new, new_path = self._new.price(b, charge, side) if b else (None, "")
        if old == new or not (row := b or a):
            return
        if a and b and charge in self._ways and self._follows(a, b, charge, side, self._ways[charge]):
            self.twins += 1
            return
        name = next(each.words(charge) for each in (b, a) if each and charge in each.prices)
        words = _subject(row.schedule, row.index, name, say(f"price-{side}"))
        is_gone = new is None and not isinstance(charge, str)
        yield self._change("rates", words, old, new, old_path, "" if is_gone else new_path)

    def _follows(self, a: _Row, b: _Row, charge: _Key, side: Side, way: tuple[Decimal, Mode]) -> bool:
        """Only one of the two prints this tax side, and the other's price on the other side gives it."""
        own = [source.price(row, charge, side)[0] for source, row in ((self._old, a), (self._new, b))]
        if own.count(None) != 1:
            return False
        lacking, row = (self._old, a) if own[0] is None else (self._new, b)
        price, twin = own[0] or own[1], lacking.price(row, charge, other_side(side))[0]
        if price is None or twin is None or lacking.prices(other_side(side) if lacking.is_swapped else side):
            return False
        factor, mode = way
        places = Decimal(1).scaleb(min(int(price.as_tuple().exponent), -2 if charge == "unit" else 0))
        return rounding(str(places), mode).apply(twin * factor if side == "incl" else twin / factor) == price

    def _change(
        self, topic: Topic, subject: Message, old: Value, new: Value, old_path: str, new_path: str
    ) -> Change:
        kind: Kind = "added" if old is None else "removed" if new is None else "changed"
        return Change(
            topic,
            "changed" if topic == "limits" else kind,
            subject,
            old,
            new,
            new_path or old_path,
            None if old is None else self._old.place(old_path),
            None if new is None else self._new.place(new_path),
        )


def _paired_schedules(old: Tariff, new: Tariff) -> list[tuple[Schedule | None, Schedule | None]]:
    """By their names and months where these agree, and otherwise by the prices that they share."""
    left, right = list(old.schedules()), list(new.schedules())
    is_only_plan = len(old.plans) == len(new.plans) == 1

    def likeness(pair: tuple[Schedule, Schedule]) -> tuple[int, int, int]:
        a, b = pair
        plans = 2 if is_only_plan else _likeness(a.plan.name, b.plan.name)
        seasons = 2 * (sorted(a.season.months or [0]) == sorted(b.season.months or [-1]))
        figures = [
            {x.price(*key) for x in each.season.bands for key in product(CHARGES, SIDES)} for each in pair
        ]
        return (
            plans,
            max(seasons, _likeness(a.season.name, b.season.name)),
            len(figures[0] & figures[1] - {None}),
        )

    partners: dict[str, Schedule] = {}
    for a, b in sorted(product(left, right), key=likeness, reverse=True):
        is_free = b.path not in partners and all(a is not each for each in partners.values())
        if is_free and (any(likeness((a, b))[::2]) or len(left) == len(right)):
            partners[b.path] = a
    lone = [a for a in left if all(a is not each for each in partners.values())]
    return [*((partners.get(b.path), b) for b in right), *((a, None) for a in lone)]


def _likeness(one: str | None, other: str | None) -> int:
    a, b = folded(one), folded(other)
    return 0 if not (a and b) else 2 if a == b else int(a in b or b in a)


def _subject(schedule: Schedule, index: int | None, *words: Message) -> Message:
    band = None if index is None else schedule.season.bands[index]
    table = band and (say("table", name=band.name) if band.name else None)
    if band and not table and band.limits:
        table = say("list", items=list(map(limit_text, band.limits)))
    elif band and not table and len(schedule.season.bands) > 1:
        table = say("table-by-limits", over=band.over or 0, up_to=band.up_to or "")
    *outer, subject = filter(None, (schedule.label, table, *words))
    for each in reversed(outer):
        subject = say("within", outer=each, inner=subject)
    return say("list", items=[subject])
