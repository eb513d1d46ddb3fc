"""Lines that name a document, as a cover or a running head does."""

import re

from extract.readers.document import Line
from extract.structure.markers import decoration_end, marker_of
from extract.text.normalise import plain_characters

_KINDS = "約款|条例|規[程定]|定義書|要綱|供給条件|規約|規則|細則|方針|説明書|特約"
_ASIDES = r"(?:[(<【「\[][^()<>【】「」]{1,30}[)>】」\]]){0,2}"
_TITLE = re.compile(
    rf"[(<【「\[]?[^。、:=]{{0,40}}(?:{_KINDS})[)>】」\]]?{_ASIDES}|[(【]?(?:選択約款|個別約款|.{{0,6}}定義書)[^。、=]{{1,30}}(?<!料金表)"
)
_KIND = re.compile(_KINDS)
_PROSE = re.compile(r"^(?:この|本約款|当社[はが])|約款(?:の|に[よ定])|は[^ぁ-ん]")
_LONGEST = 100


def compact(line: Line) -> str:
    """Without spaces, or the marks of Markdown and of ordinances."""
    text = plain_characters(line.text)
    return "".join(text[decoration_end(text) :].split()).strip("*○◯")


def is_title(line: Line) -> bool:
    """一般ガス供給約款, 暖房契約(選択約款), 選択約款 暖房契約; but not the heading 3. 選択約款."""
    if len(line.text) > _LONGEST or not _KIND.search(text := compact(line)):
        return False
    return (
        bool(_TITLE.fullmatch(text))
        and not _PROSE.search(text)
        and not marker_of(plain_characters(line.text))
    )
