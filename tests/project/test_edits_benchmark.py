"""The benchmark of edits counts what it says it does."""

import json

import pytest

from benchmarks.edits import main
from tests.samples import UNKNOWN_CHARGE, tariff, write

ENDING = "切り捨てた額です。"


def score(folder, *edits):
    # The document has an unread figure of its own, which no edit gets the credit or the blame for.
    write(folder / "a.txt", tariff(clause=UNKNOWN_CHARGE))
    lines = (
        json.dumps({"id": f"e{index}", "document": "a", "old": old, "new": new, "kind": kind})
        for index, (kind, old, new) in enumerate(edits)
    )
    main([str(write(folder / "edits.jsonl", "\n".join(lines))), str(folder)])


def test_changing_and_harmless_edits_are_counted_apart(tmp_path, capsys):
    score(
        tmp_path,
        ("changes", ENDING, "切り上げた額です。"),
        ("changes", ENDING, ENDING + "1月の基本料金は半額とします。"),
        ("changes", ENDING, ENDING),
        ("harmless", ENDING, "切り捨てた額とします。\n\n"),
        ("harmless", "770.00円", "770.0O円"),
    )
    out = capsys.readouterr().out
    assert "e0 (changes): read: charge_rounding.mode down -> up" in out
    assert "2 of 3 changing edits read or listed (67%): 1 listed, 1 read" in out
    assert "1 of 2 harmless edits raised anything (50%)" in out


@pytest.mark.parametrize("old", ["どこにもない語", "料金"])
def test_an_edit_needs_one_place(tmp_path, capsys, old):
    with pytest.raises(SystemExit):
        score(tmp_path, ("changes", old, ""))
    assert "e0: a has the old text" in capsys.readouterr().err
