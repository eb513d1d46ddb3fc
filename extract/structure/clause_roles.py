"""What each clause is about: what its heading says, or else its parent's role."""

from typing import Literal, get_args

from extract.language.compounds import with_names
from extract.language.lexicon import Lexicon
from extract.language.words import Unit, Words
from extract.structure.billing import deems_usage
from extract.structure.outline import Clause, is_caption
from extract.structure.sentence import Role, Sentence, words_in
from extract.structure.splitting import split
from extract.text.passage import Passage
from tariffs.provenance import Occasion

ClauseRole = Role | Literal["definitions"]

OCCASIONS: dict[str, Occasion] = {
    "SETTLEMENT": "settlement",
    "HEAT": "heat-shortfall",
    "OUTAGE": "outage",
    "WORKS": "works",
    "METER_FAULT": "meter-error",
    "DEPOSIT": "deposit",
    "SERVICE_FEE": "fee",
    "ERRAND": "fee",
}
_OF_THE_BILL = "TERM PERIOD OBLIGATION SEASONS PAY"
_OTHER_BUSINESS = "METHOD NOTIFY ELIGIBLE CONSENT REQUEST STOP END AMEND EQUIPMENT DISASTER"
_RANKED: tuple[ClauseRole, ...] = (
    "monthly", "example", "definitions", *OCCASIONS.values(), "eligibility", "other-subject",
)  # fmt: skip


def is_occasional(role: ClauseRole | None) -> bool:
    return role in get_args(Occasion)


def occasions_in(words: Words) -> list[Unit]:
    """A pressure that is priced is no cause to correct a meter's reading."""
    is_priced = words.has("ADD SUBTRACT SURCHARGE DISCOUNT RATE YEN WHEELING") and not words.has("CORRECT")
    return [unit for unit in words.all("OCCASION") if not (is_priced and unit.text == "圧力")]


class ClauseRoles:
    """Each role comes with the words of all the headings in force, outermost first."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._known: dict[Clause, tuple[Words, ClauseRole]] = {}

    def around(self, sentence: Sentence) -> tuple[Words, ClauseRole]:
        headings, role = self.of(sentence.clause)
        caption = self._words(sentence.caption)
        return headings + caption, _by_heading(caption) or role

    def of(self, clause: Clause) -> tuple[Words, ClauseRole]:
        if clause not in self._known:
            above, inherited = self.of(clause.parent) if clause.parent else (Words(), "other-subject")
            own = self._words(clause.title)
            self._known[clause] = above + own, self._role(clause, own, inherited)
        return self._known[clause]

    def _role(self, clause: Clause, heading: Words, inherited: ClauseRole) -> ClauseRole:
        is_part = clause.parent and clause.parent.style not in ("root", "section", "schedule")
        if is_part and (inherited in ("definitions", "example") or is_occasional(inherited)):
            return inherited
        if role := _by_heading(heading):
            return "monthly" if role == "meter-error" and self._deems_usage(clause) else role
        if clause.style != "schedule":
            return inherited
        named = _by_heading(self._words(_subtitle(clause)))
        return named if named and is_occasional(named) else "monthly"

    def _deems_usage(self, clause: Clause) -> bool:
        """使用量の認定 may be for a lamp with no meter, as well as for a meter that has failed."""
        texts = [each.text for each in clause.walk() if "点灯" in each.text.text or "時間" in each.text.text]
        sentences = (part for each in texts for part in (each, *split(each)))
        return any(deems_usage(with_names(self._words(x), x.text, x.coined)) for x in sentences)

    def _words(self, passage: Passage | None) -> Words:
        return words_in(passage, self._lexicon) if passage else Words()


def _subtitle(schedule: Clause) -> Passage | None:
    """別表第2(第17条関係) has its name on the next line."""
    below = schedule.parts[1] if schedule.title and len(schedule.parts) > 1 else None
    return below if isinstance(below, Passage) and is_caption(below.text) else None


def _by_heading(heading: Words) -> ClauseRole | None:
    """Of "料金及び手数料", each part counts; of "料金の精算", the last word."""
    if heading.has("IF"):
        occasion = next(iter(occasions_in(heading)), None)
        return OCCASIONS[occasion.concept] if occasion else None
    roles = [_by_name(part.units) for part in heading.matches("[^AND COMMA OR]+")]
    is_one_name = heading.find("OCCASION [^AND COMMA OR]* NO [^NO]* AND")  # 工事費の算定及び支払
    if is_one_name and is_occasional(roles[0]):
        return roles[0]
    return next((role for role in _RANKED if role in roles), None)


def _by_name(name: Words) -> ClauseRole | None:
    if occasion := next(iter(occasions_in(name)), None):
        is_kind_of_gas = occasion.concept == "HEAT" and name.has("TABLE NUM")
        return None if is_kind_of_gas else OCCASIONS[occasion.concept]
    if name.has("ILLUSTRATION"):
        return "example"
    if name.has("USAGE") and name.has("CORRECT CONSENT"):
        return "meter-error"
    if name.has("ELIGIBLE") and not name.has("DISCOUNT"):
        return "eligibility"
    if name.has("DEFINITION"):
        return "definitions"
    head = name.outside_brackets().last(f"{_OF_THE_BILL} {_OTHER_BUSINESS}") or name.last(_OF_THE_BILL)
    if not head:
        return None
    return "monthly" if head.is_(_OF_THE_BILL) or name.has("DISCOUNT") else "other-subject"
