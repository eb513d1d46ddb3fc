"""The cell ledger: what a notice's labels assert, and what is missing from it."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from tariffs.adjusting import month_text
from tariffs.errors import YakkanError
from tariffs.model import Schedule
from tariffs.provenance import Location
from verify.notices.comparing import Checked, look_up
from verify.notices.differences import month_of
from verify.notices.expected import CHARGES, OF_A_BILL, OF_A_TABLE, Expectations, Table, window_of
from verify.notices.monthly import say
from verify.notices.sense import Figure, Sense
from verify.notices.summary import Quantity

_NAMES = (
    "plan",
    "season",
    "table",
    "lower",
    "upper",
    "first_axis",
    "second_axis",
    "month",
    "lag",
    "bad_month",
)


def limits_in(figures: list[Figure], labels: list[Sense]) -> list[Figure]:
    """Each usage limit as a figure, once for each table that it is said of."""
    found: dict[object, Figure] = {}
    used = {limit for each in figures for limit in (each.sense.lower, each.sense.upper)}
    alone = [
        Figure(Location(), None, sense)
        for sense in labels
        if sense.table and not used & {sense.lower, sense.upper} - {None}
    ]
    for figure in (*figures, *alone):
        sense = figure.sense
        quantity: Quantity
        for quantity, limit in (("over", sense.lower), ("up_to", sense.upper)):
            if limit and (not figure.is_blank or sense.table):
                own = replace(sense.only(*_NAMES), quantities=(quantity,))
                key = (limit, quantity, sense.table, sense.plan, sense.season)
                found.setdefault(key, Figure(limit.at, limit.edge.value, own, table=figure.table))
    return list(found.values())


def check_windows(figures: list[Figure], labels: list[Sense], expected: Expectations) -> Iterator[Checked]:
    """The months whose fuel prices the notice says that it used."""
    senses = [each.sense for each in figures if each.sense.window and not each.sense.is_difference]
    used = {sense.window for sense in senses}
    senses += [sense for sense in labels if sense.window not in used]
    for window, sense in {sense.window: sense for sense in reversed(senses) if sense.window}.items():
        figure = Figure(window.at, None, sense.only("month", "lag", "bad_month", "plan"))
        try:
            months = window_of(expected.rate(figure.sense, expected.tables(figure.sense)[0]))
        except YakkanError as error:
            yield Checked(figure, "window", None, [("not-calculable", error.message)])
            continue
        ends = zip((window.first, window.last), months, strict=True)
        is_right = all(end is None or end.fits(month) for end, month in ends)
        detail = say(
            "other-window", value=window.at.text, first=month_text(months[0]), last=month_text(months[1])
        )
        yield Checked(figure, "window", [], [] if is_right else [("window", detail)])


def missing(checked: list[Checked], blanks: list[Figure], expected: Expectations) -> Iterator[Checked]:
    """In a notice that prints rates: empty cells among filled ones, and tables that have no rate at all."""
    filled = [each for each in checked if each.figure.table is not None]
    if not any(each.quantity in ("unit_rate", *CHARGES) and not each.figure.earlier for each in filled):
        return
    empty = [each for figure in blanks if (each := look_up(figure, expected)).right]
    found = [each for each in empty if _is_due(each, filled, empty, expected)]
    found += _absent_rates([*filled, *found], expected)
    if not any(each.quantity in ("unit_rate", "adjustment") for each in (*checked, *found)):
        found += _rates_of_charges(filled, expected)
    found += _absent_limits(filled, expected)
    for each in found:
        each.causes = [("missing", say("missing"))]
        yield each


def _is_due(blank: Checked, filled: list[Checked], empty: list[Checked], expected: Expectations) -> bool:
    """What is the same for several cells may be written once, and what is zero may be left out."""
    sense, month = blank.figure.sense, month_of(blank.figure.sense)
    table = _table_of(blank, expected)
    if (table and month and not table[0].season.covers(month[1])) or not any(
        x.value for x in blank.right or ()
    ):
        return False
    beside = [each for each in filled if each.figure.table == blank.figure.table]
    kin = [each for each in beside if _kind(each) == _kind(blank)]
    peers = [each for each in kin if month_of(each.figure.sense) == month]
    is_odd_one = len({each.figure.cell for each in peers}) > 1
    if blank.figure.earlier:  # a first month has none, and a table may give that of its main figure only
        has_operands = month_of(blank.figure.earlier[-1]) in {month_of(each.figure.sense) for each in beside}
        given = sum(bool(each.figure.earlier) for each in beside)
        gaps = sum(
            bool(x.figure.earlier and x.right and x.right[0].value)
            for x in empty
            if x.figure.table == blank.figure.table
        )
        if not all(each.value for each in blank.right or ()):
            return False
        return is_odd_one or (has_operands and not peers and (bool(kin) or not 0 < given <= gaps))
    if blank.quantity == "unit_rate":
        return bool(table and (sense.table or sense.usage is None))
    if blank.quantity in OF_A_TABLE:
        return bool(table and (peers or not kin))
    if blank.quantity in OF_A_BILL:
        return not sense.table and bool(kin or sense.quantities)
    if blank.quantity in ("base_price", "cap", "tax_rate", "working"):
        return not kin and blank.quantity != "working"
    return not peers or (bool(table) and is_odd_one)


def _kind(checked: Checked) -> object:
    sense = checked.figure.sense
    return (
        checked.quantity,
        sense.side,
        bool(sense.before_subsidy),
        bool(sense.is_difference),
        sense.is_percent,
    )


def _table_of(checked: Checked, expected: Expectations) -> Table | None:
    try:
        tables = expected.tables(checked.figure.sense)
    except YakkanError:
        return None
    return tables[0] if len(tables) == 1 else None


def _by_schedule(
    listed: Iterable[Checked], expected: Expectations, key: Callable[[Checked], object]
) -> Iterator[tuple[Checked, Schedule, set[int]]]:
    """For each plan, season and key: its first figure, and the tables that have one."""
    groups: dict[object, tuple[Checked, Schedule, set[int]]] = {}
    for each in listed:
        if table := _table_of(each, expected):
            groups.setdefault((table[0].path, key(each)), (each, table[0], set()))[2].add(id(table[1]))
    yield from groups.values()


def _absent_rates(listed: list[Checked], expected: Expectations) -> list[Checked]:
    """Each month's rates are given for all the tables of a plan. A model household needs only its own."""
    rates = (
        each
        for each in listed
        if each.quantity == "unit_rate" and not each.figure.earlier and each.figure.sense.usage is None
    )
    return [
        found
        for first, schedule, given in _by_schedule(rates, expected, lambda each: month_of(each.figure.sense))
        for band in schedule.season.bands
        if id(band) not in given and (found := _absent(first, (schedule, band), expected))
    ]


def _rates_of_charges(filled: list[Checked], expected: Expectations) -> list[Checked]:
    """A month's notice that gives its tables' basic charges, and nothing that moves, lacks all its rates."""
    charges = (each for each in filled if each.quantity in CHARGES)
    return [
        found
        for first, schedule, _ in _by_schedule(charges, expected, lambda each: month_of(each.figure.sense))
        for band in schedule.season.bands
        if (found := _absent(replace(first, quantity="unit_rate"), (schedule, band), expected))
    ]


def _absent_limits(filled: list[Checked], expected: Expectations) -> Iterator[Checked]:
    """A table that gives a limit for most of its rows gives it for all."""
    limits = (each for each in filled if each.quantity in ("over", "up_to"))
    for first, schedule, given in _by_schedule(
        limits, expected, lambda each: (each.figure.table, each.quantity)
    ):
        beside = (_table_of(each, expected) for each in filled if each.figure.table == first.figure.table)
        listed = {id(table[1]) for table in beside if table}
        due = [band for band in schedule.season.bands if getattr(band, first.quantity) and id(band) in listed]
        lacking = [band for band in due if id(band) not in given]
        # Where only upper limits are given, the last table has its lower one instead.
        is_usual = len(lacking) <= len(due) / 2 and (first.quantity == "up_to" or len(given) > 1)
        for band in lacking if is_usual else ():
            yield from filter(None, [_absent(first, (schedule, band), expected)])


def _absent(like: Checked, table: Table, expected: Expectations) -> Checked | None:
    sense = replace(
        like.figure.sense, table=table[1].name, lower=None, upper=None, first_axis=None, second_axis=None
    )
    at = like.figure.at.model_copy(update={"text": None, "cell": None, "box": None})
    try:
        right = expected.of_table(like.quantity, sense, table)
    except YakkanError:
        return None
    return Checked(Figure(at, None, sense, table=like.figure.table, is_blank=True), like.quantity, right)
