"""Rewriting what the fast workbook reader would take for an empty cell, or for a plain number."""

import io
import re
import zipfile

_CHUNK = 1 << 22  # bytes
_OVERLAP = 16
_UNCALCULATED = (b"</f></c>", b"</f><v/>", b"</f><v />", b"</f><v></v>")
_ERROR = b' t="e"'
_NO_VALUE = re.compile(
    rb'<c (?![^>]*t="str")(?P<address>r="\w+")[^>]*><f\b[^>]*>(?P<formula>[^<]*)</f>(?:<v ?/>|<v></v>)?</c>'
)
# The date formats that Japanese Excel has built in. Only a date is counted from 1904 where the book says so.
_JAPANESE_DATE = re.compile(rb'(<xf [^>]*numFmtId=")(?:2[7-9]|3[014-6]|5[0-8])"')
_FROM_1904 = re.compile(rb'date1904="(?:1|true)"')


def plainly_written(archive: zipfile.ZipFile) -> bytes | None:
    """With errors and uncalculated formulas as text, and dates in a known format. None if all is so."""
    names = archive.namelist()
    if "xl/workbook.xml" not in names:
        return None
    sheets = [name for name in names if re.fullmatch(r"xl/worksheets/[^/]+\.xml", name)]
    faulty = [name for name in sheets if _has_sign(archive, name)]
    if not faulty and not _FROM_1904.search(archive.read("xl/workbook.xml")):
        return None
    written = io.BytesIO()
    with zipfile.ZipFile(written, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy:
        for name in dict.fromkeys(names):
            part = archive.read(name)
            if name in faulty:
                part = part.replace(_ERROR, b' t="str"')
                part = _NO_VALUE.sub(rb'<c \g<address> t="str"><v>=\g<formula></v></c>', part)
            copy.writestr(name, _JAPANESE_DATE.sub(rb'\g<1>14"', part) if name == "xl/styles.xml" else part)
    return written.getvalue()


def _has_sign(archive: zipfile.ZipFile, name: str) -> bool:
    with archive.open(name) as file:
        tail = b""
        while chunk := file.read(_CHUNK):
            text = tail + chunk
            if _ERROR in text or (b"</f>" in text and any(sign in text for sign in _UNCALCULATED)):
                return True
            tail = chunk[-_OVERLAP:]
    return False
