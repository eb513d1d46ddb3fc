"""Tables within tables, and rows within a row."""

import pytest

from tests.extract.cases import rates, unread
from tests.extract.readers.word.writing import RATES, ROWS, SCHEDULE, content, p, table, tariff, tc, texts

STACKED = ["\n".join(pair) for pair in zip(*ROWS[1:], strict=True)]
WIDE = '<w:gridSpan w:val="2"/>'


@pytest.mark.parametrize(
    "blocks",
    [
        table([[SCHEDULE + table(ROWS) + p()]]),
        table([[table([[SCHEDULE], [table(ROWS)]])]]),
        table([["別表", "料金表(税込)"]]).replace("<w:tbl>", SCHEDULE + "<w:tbl>")
        + table([["", table(ROWS)]]),
        SCHEDULE + table([ROWS[0], STACKED]),
        SCHEDULE + table([["\n".join(column) for column in zip(*ROWS, strict=True)]]),
        SCHEDULE + table([ROWS[0], ["A\nB", "0㎥から\n15㎥まで\n15㎥超", *STACKED[2:]]]),
        SCHEDULE + table([ROWS[0], ROWS[1], [*ROWS[2][:3], table([["199.87", "円"]])]]),
        SCHEDULE
        + table(
            [
                [*ROWS[0][:3], tc("基準単位料金", WIDE)],
                ["", "", "", "円", "銭"],
                *([*row[:3], *row[3].split(".")] for row in ROWS[1:]),
            ]
        ),
    ],
    ids=["frame", "frames", "indented", "stacked", "with header", "wrapped", "unit", "yen and sen"],
)
def test_layouts_of_one_table(blocks):
    found = tariff(blocks)
    assert (rates(found), unread(found)) == (RATES, [])


def test_tables_side_by_side_keep_their_captions_and_notes():
    left, right = table([["a", "b"], ["c", "d"]]), table([["e", "f"], ["g", "h"]])
    found = content(table([[tc("題", WIDE)], ["左", "右"], [left, right], ["左の注", "右の注"]]))
    assert texts(found) == ["題", "左", list("abcd"), "左の注", "右", list("efgh"), "右の注"]


def test_a_comparison_keeps_its_two_sides():
    [found] = texts(content(table([["改正後", "現 行"], [table(ROWS), table(ROWS)]])))
    assert found[:2] == ["改正後", "現 行"]


@pytest.mark.parametrize(
    "row",
    [
        ["B", "15㎥を超え\n90㎥まで", "1,386.00\n1,260.00"],
        ["料金表\nB", "15㎥超", "1,386.00\n(1,260.00)"],
        ["A\nB\nC", "1,386.00\n1,260.00"],
    ],
)
def test_lines_that_are_not_rows_stay_in_their_cells(row):
    assert texts(content(table([row]))) == [[cell.replace("\n", "/") for cell in row]]
