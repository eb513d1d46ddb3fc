"""Numbers with a blot in them, or in their place: ■0日, 1〓月, ■.■■. A mark that is a bullet is none."""

import re
from collections.abc import Iterator

MARK = r"[■〓?\ufffd\ue000-\uf8ff]"

_ANY = re.compile(MARK)
_RUN = re.compile(rf"(?:\d|{MARK})(?:[,.]?(?:\d|{MARK}))*")
# What is counted, and no word that only begins so, as 月額 and 日割 do.
_UNIT = re.compile(
    r"[円銭%㎥]|種(?![類別])|か月|ドル|トン|分の|時間|[年月日倍位桁割](?:(?![一-龥])|(?=[目以未分前後及又末実施]|検針|定例))"
    r"|日間|割[引増]き?(?=[とをでし。])"
)
_OF_A_CLAUSE = re.compile(r"[条項号章節]")
_OPERATORS = tuple("×÷/*+-=")
_OPENS_AN_ITEM = re.compile(rf"{MARK}(?!0[\d,]|0[日年月])\d[\d,.]*|{MARK}+\d\d?(?=[.)])")


def blotted(text: str, *, in_cell: bool, is_item: bool = False) -> Iterator[tuple[int, int]]:
    """The span of each such number, without its unit. An item has its marker already, and so no bullet."""
    for found in _RUN.finditer(text) if _ANY.search(text) else ():
        if _ANY.search(found[0]) and _is_a_number(found, in_cell, is_item):
            yield found.span()


def _is_a_number(found: re.Match[str], in_cell: bool, is_item: bool) -> bool:
    run, before, after = found[0], found.string[: found.start()], found.string[found.end() :]
    if _OF_A_CLAUSE.match(after) or (run[0] == "?" and before.endswith("か")):
        return False
    if (not before and not is_item) or before.endswith("。"):
        counts = in_cell and not after.startswith("か月")  # a cell begins with its value, ■5㎥まで
        if not counts and _OPENS_AN_ITEM.match(found.string, found.start()):
            return False
    elif (
        before
        and not after
        and found.string[0] == run[-1]
        and not found.string[1].isdecimal()
        and not in_cell
    ):
        return False  # ■料金表1■
    is_whole_cell = in_cell and not before and (not after or after[0] in "(~") and len(run) > 1
    is_operand = before.endswith(_OPERATORS) or after.startswith(_OPERATORS)
    is_an_item = before.endswith("(") and after.startswith(")")  # unknown as one, it joins the item above
    return bool(re.search(r"[\d,.]", run) or _UNIT.match(after) or is_whole_cell or is_operand or is_an_item)
