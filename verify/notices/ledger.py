"""The cell ledger: what a notice's labels assert, and what is missing from it."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from tariffs.adjusting import month_text
from tariffs.errors import YakkanError
from tariffs.provenance import Location
from verify.notices.comparing import Checked, look_up
from verify.notices.differences import month_of
from verify.notices.expected import OF_A_BILL, OF_A_TABLE, Expectations, Right, Table, window_of
from verify.notices.monthly import say
from verify.notices.sense import Figure, Sense
from verify.notices.summary import Quantity

_NAMES = ("plan", "season", "table", "lower", "upper", "month", "lag", "bad_month")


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
    if not any(each.quantity == "unit_rate" and not each.figure.earlier for each in filled):
        return
    empty = [each for figure in blanks if figure.is_sure and (each := look_up(figure, expected)).right]
    found = [each for each in empty if _is_due(each, filled, expected)]
    found += _absent_tables([*filled, *found], expected)
    for each in found:
        each.causes = [("missing", say("missing"))]
        yield each


def _is_due(blank: Checked, filled: list[Checked], expected: Expectations) -> bool:
    """What is the same for several cells may be written once, and a first month has no difference."""
    sense, month = blank.figure.sense, month_of(blank.figure.sense)
    table = _table_of(blank, expected)
    if table and month and not table[0].season.covers(month[1]):
        return False
    kin = [each for each in filled if _kind(each) == _kind(blank) and each.figure.table == blank.figure.table]
    peers = [each for each in kin if month_of(each.figure.sense) == month]
    if blank.figure.earlier:
        months = {month_of(each.figure.sense) for each in filled if each.figure.table == blank.figure.table}
        has_operands = month_of(blank.figure.earlier[-1]) in months
        is_alike = bool(kin) or not any(
            each.figure.earlier for each in filled if each.figure.table == blank.figure.table
        )
        is_zero = any(not right.value for right in blank.right or ())
        return not is_zero and (
            len({each.figure.cell for each in peers}) > 1 or (has_operands and is_alike and not peers)
        )
    if blank.quantity == "unit_rate":
        return bool(table) and sense.usage is None
    if blank.quantity in OF_A_TABLE:
        return bool(table and peers)
    if blank.quantity in OF_A_BILL:
        return bool(kin) and not sense.table
    is_constant = blank.quantity in ("base_price", "cap", "tax_rate", "working") or not any(
        x.value for x in blank.right or ()
    )
    return (
        not is_constant
        and bool(kin)
        and (not peers or (bool(table) and len({each.figure.cell for each in peers}) > 1))
    )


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


def _absent_tables(listed: list[Checked], expected: Expectations) -> Iterator[Checked]:
    """Each month's rates are given for all the tables of a plan, and limits for all or for none."""
    groups: dict[object, list[tuple[Checked, Table]]] = defaultdict(list)
    for each in listed:
        sense = each.figure.sense
        is_rate = each.quantity == "unit_rate" and not each.figure.earlier and sense.usage is None
        if (is_rate or each.quantity in ("over", "up_to")) and (table := _table_of(each, expected)):
            groups[table[0].path, month_of(sense) if is_rate else each.figure.table, is_rate].append(
                (each, table)
            )
    for members in groups.values():
        first, (schedule, _) = members[0]
        given = {id(band) for _, (_, band) in members}
        if first.quantity == "unit_rate":
            wanted = [band for band in schedule.season.bands if id(band) not in given]
        else:
            priced = (_table_of(each, expected) for each in listed if each.figure.table == first.figure.table)
            bands = {id(table[1]) for table in priced if table}
            wanted = [
                band
                for band in schedule.season.bands
                if id(band) in bands - given and band.up_to and len(given) > 1
            ]
        for band in wanted:
            quantity: Quantity = "unit_rate" if first.quantity == "unit_rate" else "up_to"
            sense = replace(first.figure.sense, table=band.name, lower=None, upper=None)
            try:
                right: list[Right] = expected.of_table(quantity, sense, (schedule, band))
            except YakkanError:
                continue
            at = first.figure.at.model_copy(update={"text": None, "cell": None, "box": None})
            yield Checked(Figure(at, None, sense, is_blank=True), quantity, right)
