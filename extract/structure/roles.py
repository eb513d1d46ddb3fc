"""What each sentence is about. Rules read only the sentences about the monthly bill.

A sentence has its clause's role unless its own words say otherwise, or it carries on from a sentence that
has another.
"""

from dataclasses import dataclass

from extract.language.words import Unit, Words
from extract.structure import billing
from extract.structure.clause_roles import OCCASIONS, ClauseRole, ClauseRoles, is_occasional, occasions_in
from extract.structure.outline import Clause
from extract.structure.sentence import Role, Sentence
from extract.structure.subjects import CARRIES_ON, subjects_of

_JOINED = "[AND OR COMMA TO]{1,2}"
_FALLS_SHORT = "BELOW SUBTRACT MINUS DIFFERENCE PICK FALL MEAN PLAIN_MEAN"
_STATES_ITS_PURPOSE = (
    "PURPOSE BE STOP_MARK $"
    " | ^THAT TERMS HA [^FIGURE OPERATION NOT ONLY EXCEPT SEASON MONTHS]* CHARGE WO PLAIN AMOUNT BE"
    " STOP_MARK $"
)
_NARROWS_A_DEFINITION = (
    "[REF NUM] .* ([DEEM COUNT INCLUDE] NOT | EXCEPT | ONLY) STOP_MARK | EQUIPMENT .* [DEEM ELAPSE]"
)
_LIFTS_A_CLAUSE = (
    "(?<!TERMS) cited:REF ((NO? [PLAIN OPERATION DEEM APPLY COMPUTE AMOUNT])? [HA WO] COMMA?"
    " ([^COMMA]{1,3} NOT | [UNUSABLE STOP] STOP_MARK)"
    " | (NO PLAIN)? NI REGARDLESS)"
)
_DEFINES_A_TERM = (
    "^[^HA]* TERM [HA COLON] | TERM BE (STOP_MARK | COMMA) | [SEASON HOLIDAY] [HA BE] | MONTHS .* SEASON"
    " | TAX_PERCENT | TAX_RATE .* PERCENT | PERCENT .* TAX_RATE"
)


def assign_roles(sentences: list[Sentence]) -> None:
    """Also links each sentence to its neighbours, and gives it its headings and subjects."""
    if not sentences:
        return
    clauses = ClauseRoles(sentences[0].lexicon)
    last_of: dict[Clause, Sentence] = {}
    for previous, sentence in zip([None, *sentences], sentences, strict=False):
        clause = sentence.clause
        sentence.previous = previous
        if previous:
            previous.following = sentence
        above = (last_of[each] for each in clause.lineage() if each is not clause and each in last_of)
        sentence.lead = _announcing(sentence) or next(above, None)
        sentence.headings, role = clauses.around(sentence)
        sentence.role = _Placed(sentence, role, previous if clause in last_of else None, clauses).role()
        sentence.subjects = subjects_of(sentence) if sentence.role == "monthly" else frozenset()
        last_of[clause] = sentence
    for sentence in reversed(sentences):
        is_formula = is_occasional(sentence.role) and sentence.words.has("TIMES") and not sentence.is_full
        if is_formula and (announcing := sentence.before_in_clause) and announcing.words.has("BELOW_REF"):
            announcing.role = sentence.role


def _works_on_a_part(words: Words) -> bool:
    return bool(billing.acts_on_a_part(words) or words.find(_LIFTS_A_CLAUSE))


def _announcing(item: Sentence) -> Sentence | None:
    """次の…, where its list is numbered like the clauses and so does not stand under it in the outline."""
    previous, clause = item.previous, item.clause
    if not previous or previous.clause in clause.lineage() or clause.style != "number":
        return None
    if previous.announces:
        return previous if clause.numbers == (1,) else None
    lead = previous.lead
    is_next = clause.numbers == tuple(n + 1 for n in previous.clause.numbers)
    is_headed = clause.title and len(clause.parts) > 1 and not item.mentions and not item.words.has("MONTHS")
    return (
        lead if lead and lead.clause not in previous.clause.lineage() and is_next and not is_headed else None
    )


@dataclass
class _Placed:
    sentence: Sentence
    of_clause: ClauseRole
    before: Sentence | None  # the sentence before it, unless it opens its clause
    clauses: ClauseRoles

    @property
    def words(self) -> Words:
        return self.sentence.words

    def role(self) -> Role:
        return self._by_its_words() or self._carried_occasion() or self._by_its_clause()

    def _by_its_words(self) -> Role | None:
        sentence, words, lead = self.sentence, self.words, self.sentence.lead
        is_exception = (
            sentence.is_full and not sentence.mentions and words.find("[IF MONTH] HA .* NOT STOP_MARK")
        )
        if self.of_clause == "example":
            if words.find("[MONTHLY PER_MONTH] [^EQUALS]* YEN [^YEN]{0,6} [ADD SUBTRACT BILL] STOP_MARK"):
                return "monthly"
            is_a_rule = is_exception or billing.prices_some_bills(sentence)  # wherever it stands
            return "monthly" if is_a_rule else "example"
        if self._illustrates():
            return "monthly" if billing.prices_some_bills(sentence) else "example"
        if words.find(_STATES_ITS_PURPOSE):
            return "other-subject"
        is_under_a_rule = lead and lead.role == "monthly" and lead.is_full
        if words.has("REQUIREMENT") and not words.has("DISCOUNT") and not is_under_a_rule:
            return (
                self.of_clause
                if self.of_clause != "definitions" and is_occasional(self.of_clause)
                else "eligibility"
            )
        if sentence.speaks_of("SUBSIDY") or (self._follows("subsidy") and words.has("DISCOUNT")):
            return "subsidy"
        may_recur = self.of_clause in ("works", "fee", "other-subject", "monthly")
        if (
            may_recur
            and billing.recurs(words)
            and not words.has("SETTLEMENT DEPOSIT OUTAGE HEAT METER_FAULT")
        ):
            return "monthly"
        is_of_a_month = sentence.is_full and billing.sets_a_month_apart(words)
        if words.find(billing.WHEREVER_IT_STANDS) or (is_of_a_month and not self._is_a_known_occasion()):
            return "monthly"
        occasion = self._own_occasion()
        return OCCASIONS[occasion.concept] if occasion else None

    def _is_a_known_occasion(self) -> bool:
        """The month in which the heat fell short, or for which a settlement is made, is no exception."""
        own = self.words.find(
            "[HEAT OUTAGE DEPOSIT DIFFERENCE CONTRACT_QUANTITY] | SETTLEMENT (?![HA WO] DO NOT)"
        )
        return bool(own) or self.of_clause in ("settlement", "heat-shortfall", "outage")

    def _follows(self, *roles: Role) -> bool:
        return self.before is not None and self.before.role in roles

    def _illustrates(self) -> bool:
        words = self.words
        works_out = words.has("QUANTITY") or (words.has("EQUALS") and words.has("YEN"))
        before = self.before.words if self.before else Words()
        totals = words.find("[SUM BILL] .* YEN $") and before.find("EQUALS YEN $")  # 合計 9,669円
        is_caption = (
            not self.sentence.is_full and words.ends("ILLUSTRATION CLOSE?") and not words.has("TABLE")
        )
        return bool(
            words.starts("OPEN? ILLUSTRATION")
            or is_caption
            or (self._follows("example") and (works_out or totals))
        )

    def _own_occasion(self) -> Unit | None:
        """An occasion that the sentence is about."""
        words = self.words
        for unit in occasions_in(words):
            if self._is_in_passing(unit):
                continue
            before, after = words.before(unit), words.after(unit)
            if self.of_clause != "monthly" or unit.is_("OUTAGE HEAT"):
                return unit
            is_within_a_rule = (
                before.find("TERM HA") and after.has(f"TERM {billing.WORKS_ON}") and not after.has("IF")
            )
            estimates_usage = unit.is_("METER_FAULT") and words.has("USAGE") and not words.has("CHARGE")
            if estimates_usage or not is_within_a_rule:
                return None if before.opening() and not unit.is_("METER_FAULT") else unit
        return None

    def _is_in_passing(self, unit: Unit) -> bool:
        """It is only listed beside the charge, or made an exception or a condition of."""
        words, is_monthly = self.words, self.of_clause == "monthly"
        before, after = words.before(unit), words.after(unit)
        is_listed = before.ends(f"TERM {_JOINED} PLAIN?") or after.starts(f"{_JOINED} TERM")
        if (is_listed and not is_occasional(self.of_clause)) or after.until("COMMA").has("EXCEPT REGARDLESS"):
            return True
        if before.ends("EQUIPMENT [GA NO WO]") and unit.is_("WORKS METER_FAULT") and _works_on_a_part(after):
            return True  # a customer's appliance is mended or has failed, and no pipe or meter
        if is_monthly and before.find("DAY_COUNT HA"):
            return True
        match unit.concept:
            case "ERRAND":
                return is_monthly or words.has("DISCOUNT")
            case "SERVICE_FEE":
                return is_monthly and words.has("EARLY_CHARGE LATE_CHARGE") and after.has("IF")
            case "WORKS":
                return is_monthly and after.has("USAGE BASIC VOLUME RATE TABLE")
            case "HEAT":
                return not words.has(_FALLS_SHORT)
            case "METER_FAULT" if billing.deems_usage(self.sentence.named):
                return True
            case "METER_FAULT":
                is_of_a_meter = unit.parts or self.sentence.speaks_of("METER READING READOUT READING_DAY")
                sets_a_month = is_monthly and after.starts("[^COMMA]{0,5} MONTH HA")
                return bool(sets_a_month) or (not is_of_a_meter and words.has("BAND BASIC VOLUME DISCOUNT"))
        return False

    def _carried_from(self) -> Sentence | None:
        sentence, words, before, lead = self.sentence, self.words, self.before, self.sentence.lead
        if sentence.previous and words.starts(CARRIES_ON) and (before or words.starts("REF")):
            return sentence.previous
        if before:
            is_announced = before.words.has("BELOW_REF") and (sentence.in_table or not sentence.is_full)
            is_its_interest = self._follows("deposit", "settlement") and words.has("INTEREST DEPOSIT")
            if is_announced or is_its_interest or (sentence.in_table and before.in_table):
                return before
        is_item = lead and lead.announces and lead.role != "monthly" and self.of_clause != "definitions"
        return lead if is_item else None

    def _carried_occasion(self) -> Role | None:
        carried = self._carried_from()
        return carried.role if carried and is_occasional(carried.role) else None

    def _by_its_clause(self) -> Role:
        words, of_clause = self.words, self.of_clause
        if of_clause == "definitions":
            return self._in_definitions()
        if self.sentence.in_supplement and self._changes_over():
            return "monthly"
        if of_clause == "monthly":
            is_contracted = words.starts("PLAIN? [CONTRACT_FLOW CONTRACT_QUANTITY] (?![TIMES BASIC])")
            is_defined = is_contracted and not words.has("NOT MONTHS SEASON")
            return "input" if is_defined or (self._follows("input") and not words.has("TERM")) else "monthly"
        if is_occasional(of_clause):
            return "monthly" if billing.stands_alone(words) else of_clause
        return "monthly" if self._strays_to_the_bill() else of_clause

    def _changes_over(self) -> bool:
        words = self.words
        is_dated = self.sentence.is_full and words.has("DATE DATED_MONTH MONTHS FORMER")
        has_a_rule = words.has("TERM REF OPERATION") or words.starts("BUT")
        limits = self.before and words.starts(billing.LIMITING_PROVISO)
        sets_some_apart = words.find("CUSTOMER [HA MO] .* [REGARDLESS APPLY] .* [DEEM APPLY] STOP_MARK")
        return bool(
            limits or sets_some_apart or (is_dated and has_a_rule and not is_occasional(self.of_clause))
        )

    def _strays_to_the_bill(self) -> bool:
        """In a clause on other business."""
        sentence, words, before, lead = self.sentence, self.words, self.before, self.sentence.lead
        if before and before.role == "monthly":
            is_grace = words.has("DAYS") and before.words.has("INTEREST")
            if is_grace or not sentence.clause.title or self._carried_from():
                return True
        if lead and lead.announces:
            if lead.role == "monthly":
                return True
            if not sentence.is_full and not before and not words.find(billing.ONLY_OF_BILLS):
                return False
        return billing.works_on_the_bill(sentence) or self._lifts_a_billing_clause()

    def _lifts_a_billing_clause(self) -> bool:
        """第4条は適用しません, or another exception to a clause that is about the bill."""
        lifted = self.words.find(_LIFTS_A_CLAUSE)
        if not lifted:
            return False
        *_, root = self.sentence.clause.lineage()
        cited = (each for each in root.walk() if each.label and lifted["cited"].text.startswith(each.label))
        return any(self.clauses.of(each)[1] == "monthly" for each in cited)

    def _in_definitions(self) -> Role:
        sentence, words, lead = self.sentence, self.words, self.sentence.lead
        before = None if sentence.in_table else self.before
        opening = words.starts("COMMA? (THAT PLAIN? TERMS [DE HA NO]? COMMA?)? (?:PLAIN (?=TERM))?")
        defined = (opening.after if opening else words)[:1]
        is_its_name = before and not (before.is_full or before.in_table or before.words.has("DEFINITION"))
        if sentence.named.starts("MEASURED (?!TIMES)") and not words.has("TABLE BAND CHARGE RATE YEN"):
            return "input"
        if billing.defines_an_input(words):
            return "monthly"
        if before and is_its_name and not defined.has("TERM"):
            return before.role
        if defined.has("CONTRACT_FLOW CONTRACT_QUANTITY") or words.starts("CONTRACT SEASON USAGE"):
            return "input"
        if defined.has("TERM PERIOD OBLIGATION WORKDAY") or words.find(_DEFINES_A_TERM):
            return "monthly"
        is_new = words.find("^[^COMMA]* HA .* BE") and not words.starts("BUT | THAT")
        if before and not is_new and before.role not in ("other-subject", "other-term"):
            return before.role
        if lead and lead.role == "monthly" and lead.words.has("TERM"):
            return "monthly"
        acts = billing.acts_on_a_part(words) or words.find(f"[{billing.PARTS_OF_A_BILL}] .{{0,6}} NOT")
        adds_a_rule = self.before and not is_new and billing.works_on_the_bill(sentence)
        narrows_it = self.before and words.find(_NARROWS_A_DEFINITION)
        return "monthly" if acts or adds_a_rule or narrows_it else "other-term"
