"""What the document leaves to another document."""

import re

from extract.ledger.record import Record
from extract.statements import Statement
from tariffs.model import Topic

# 基本約款, 一般ガス小売供給約款; but not この個別約款 or 他の選択約款.
_DOCUMENT = re.compile(r"(?P<name>[一-龥ァ-ヶー]{0,14}(?:約款|条例|規程|供給条件))")
_ITSELF = re.compile(r"(?:この|本|当該|他の|前の|後の|各|の本)$")
_NOT_GENERAL = re.compile(r"^[本旧]|個別|選択|定型|託送|工事|^約款$|^条例$|^規程$|^供給条件$")
_RELIES = re.compile(r"によ[りるっ]|を?適用|準用|に定め|の定め|規定|に基づ|にもとづ|に従|とおり")
_TOPICS: dict[Topic, re.Pattern[str]] = {
    "adjustment": re.compile(r"調整|原料"),
    "proration": re.compile(r"日割"),
    "payment": re.compile(
        r"(?:支払期限?日?|支払い?方法|遅収料金|延滞利息|お?支払い)[^。]{0,12}は、?[^、。\d]{0,20}(?:約款|条例|規程)[^、。]{0,12}(?:によ|とおり|を適用|準用)"
    ),
    "other": re.compile(r"その他の?(?:事項|供給条件|条件)|定めの?ない|記載の?ない|規定の?ない"),
}


def other_document(text: str) -> re.Match[str] | None:
    """The first mention of general terms other than the document itself."""
    if not re.search("約款|条例|規程|供給条件", text):
        return None
    for found in _DOCUMENT.finditer(text):
        if not _ITSELF.search(text[max(0, found.start() - 3) : found.start()]) and not _NOT_GENERAL.search(
            found[0]
        ):
            return found
    return None


def read_deferrals(statements: list[Statement], record: Record) -> None:
    found: dict[Topic, tuple[re.Match[str], Statement]] = {}
    months = next((at for field, at in record.places.items() if field.endswith("deferred_months")), None)
    for statement in statements:
        other = other_document(statement.text)
        if not other or not _RELIES.search(statement.text, other.end()):
            continue
        topics = [topic for topic, pattern in _TOPICS.items() if pattern.search(statement.text)]
        if months and months.clause == (statement.clause.label or None):
            topics.append("off-season")
        for topic in topics:
            found.setdefault(topic, (other, statement))
    for index, (topic, (other, statement)) in enumerate(found.items()):
        record.put(
            f"defers.{index}", {"topic": topic, "to": other[0]}, statement.passage.locate(*other.span())
        )
