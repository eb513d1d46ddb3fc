"""The rows and cells of a table in Word's XML, and what the text in each stands on."""

from collections.abc import Iterator

from extract.readers.word.parts import Element, attribute, child, integer, is_on, tag, value_of
from extract.readers.word.styles import Ground, Styles

_LOWEST_ROW = 40  # twentieths of a point
# The switches of a table's style, with their bits in the older form.
_SWITCHES = {
    "firstRow": 0x20, "lastRow": 0x40, "firstColumn": 0x80, "lastColumn": 0x100,
    "noHBand": 0x200, "noVBand": 0x400,
}  # fmt: skip


def _own(parent: Element, name: str) -> Iterator[Element]:
    """Through any content controls, but not those of a nested table."""
    for each in parent:
        if each.tag == tag(name):
            yield each
        elif each.tag in (tag("w:sdt"), tag("w:sdtContent"), tag("w:customXml"), tag("w:ins")):
            yield from _own(each, name)


def rows_of(table: Element) -> list[Element]:
    return list(_own(table, "w:tr"))


def span_of(cell: Element) -> tuple[int, bool]:
    """The columns that it covers, and whether it only continues the cell above."""
    properties = child(cell, "w:tcPr")
    width = max(1, integer(value_of(properties, "w:gridSpan")))
    return width, value_of(properties, "w:vMerge") in ("", "continue")


def cells_of(table: Element, row: Element, index: int, rows: int) -> Iterator[tuple[Element, int, list[str]]]:
    """Each cell, its column, and the regions of the table's style that it is in, weakest first."""
    look = child(table, "w:tblPr", "w:tblLook")
    bits = attribute(look, "w:val") or ("" if look is not None else "04A0")
    on = {
        name
        for name, bit in _SWITCHES.items()
        if attribute(look, f"w:{name}") in ("1", "true", "on")
        or (not attribute(look, f"w:{name}") and int(bits or "0", 16) & bit)
    }
    cells = list(_own(row, "w:tc"))
    column = integer(value_of(row, "w:trPr", "w:gridBefore"))
    top, bottom = "firstRow" in on and index == 0, "lastRow" in on and index == rows - 1
    for n, cell in enumerate(cells):
        left, right = "firstColumn" in on and n == 0, "lastColumn" in on and n == len(cells) - 1
        regions = {
            "wholeTable": True,
            f"band{1 + (n - ('firstColumn' in on)) % 2}Vert": not ("noVBand" in on or left or right),
            f"band{1 + (index - ('firstRow' in on)) % 2}Horz": not ("noHBand" in on or top or bottom),
            **{"firstCol": left, "lastCol": right, "firstRow": top, "lastRow": bottom},
            **{"nwCell": top and left, "neCell": top and right},
            **{"swCell": bottom and left, "seCell": bottom and right},
        }
        yield cell, column, [name for name, applies in regions.items() if applies]
        column += span_of(cell)[0]


def row_ground(row: Element, ground: Ground) -> Ground:
    properties = child(row, "w:trPr")
    height = child(properties, "w:trHeight")
    if child(properties, "w:del") is not None:
        return ground._replace(lost="struck")
    if is_on(child(properties, "w:hidden")):
        return ground._replace(lost="hidden")
    if attribute(height, "w:hRule") == "exact" and 0 < integer(attribute(height, "w:val")) < _LOWEST_ROW:
        return ground._replace(lost="clipped")
    return ground


def cell_ground(styles: Styles, table: Element, cell: Element, regions: list[str], ground: Ground) -> Ground:
    own, whole = child(cell, "w:tcPr"), child(table, "w:tblPr")
    formats = styles.table_formats(styles.name_of(whole, "table"), regions)
    ground = ground._replace(table_formats=formats)
    if child(own, "w:cellDel") is not None:
        ground = ground._replace(lost="struck")
    styled = (child(each, holder, "w:shd") for each in reversed(formats) for holder in ("w:tcPr", "w:tblPr"))
    ground = styles.shaded(ground, child(cell.getparent(), "w:tblPrEx", "w:shd"), child(whole, "w:shd"))
    return styles.shaded(ground, child(own, "w:shd"), *styled)
