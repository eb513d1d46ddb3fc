"""What each clause and each sentence is about. Rules read only the sentences about the monthly bill.

A clause's role comes from its heading, or else from its parent's. A sentence has its clause's role unless
its own subject says otherwise, or it carries on from a sentence that has another.
"""

from typing import Literal, get_args

from extract.language.lexicon import Lexicon
from extract.language.words import Unit, Words
from extract.structure.outline import Clause, is_caption
from extract.text.passage import Passage
from extract.structure.sentence import Role, Sentence, Subject, words_in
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
SUBJECTS: dict[Subject, str] = {
    "adjustment": "ADJUSTED_RATE ADJUSTMENT COEFFICIENT ADJUST AVERAGE BASE_PRICE CHANGE FUEL FUEL_PRICE",
    "discount": "DISCOUNT DISCOUNT_RATE",
    "interest": "INTEREST",
    "payment": "EARLY_CHARGE LATE_CHARGE EARLY_PERIOD DUE_DATE DEADLINE HOLIDAY OBLIGATION",
    "proration": "PRORATE MONTHLY_USAGE",
    "tax": "TAX TAX_RATE TAX_PERCENT",
}
_OTHER_BUSINESS = "METHOD NOTIFY ELIGIBLE CONSENT REQUEST STOP END AMEND EQUIPMENT DISASTER"
_OF_THE_BILL = "TERM PERIOD OBLIGATION SEASONS PAY"
_WORKS_ON = "OPERATION ROUNDING BILL DO DISCOUNT ADJUST PRORATE COMPUTE APPLY DEEM BE FOLLOW EQUALS INCLUDE SIDE LIKEWISE FIGURE"
_PREDICATES = f"{_WORKS_ON} NOTIFY REQUEST CONSENT METHOD PAY END STOP USE ARISE NOT_SO TAKE_EFFECT"
_OF_FUEL_MONTHS = "LAG .* [LAG MEAN PRICE] | STEP | MONTHS .* MONTHS .* [PRICE MEAN] | LAST_DAY [^HA]* MONTHS .* MONTHS [^SEASON]* $"
# Words that no other business has.
_ONLY_OF_BILLS = (
    f"{_OF_FUEL_MONTHS} | [MONTHS SEASON] .* [TABLE GENERAL_RATES] | [ROUNDING PLACE TAX_PERCENT STEP AVERAGE BASE_PRICE CHANGE ADJUSTMENT PRORATE] | FUEL .* [NUM PERCENT] | SEASON .* MONTHS"
    " | MONTHS .* SEASON | PERIOD .* DAYS [UP_TO BELOW] [^PAY]* DAYS AT_LEAST | [INTEREST DISCOUNT LATE_CHARGE] .* FIGURE | FIGURE .* [INTEREST DISCOUNT LATE_CHARGE]"
)
_PARTS_OF_A_BILL = "BAND BASIC FLOW VOLUME RATE BASE_RATE ADJUSTED_RATE ADJUST DISCOUNT LATE_CHARGE EARLY_CHARGE EARLY_PERIOD INTEREST DUE_DATE DEADLINE PRORATE SURCHARGE"
_PROCEDURES = "NOTIFY REQUEST CONSENT METHOD END STOP"
_PRICES_GAS = "[SEASON MONTHS] .* [RATE BASE_RATE BASIC TABLE] | [PORTION WHILE SPAN_WORD MONTH] HA .* GENERAL_RATES (NO TABLE)? (FOLLOW | WO APPLY)"
LIMITING_PROVISO = "BUT .* (WO EXCEPT | SEASON | APPLY NOT | NOT_SO | ONLY) STOP_MARK $"
_CARRIES_ON = "BUT | (THAT | REF | IF) (?![TERMS CONTRACT PLAIN]) | SYMBOL"


def is_occasional(role: ClauseRole) -> bool:
    return role in get_args(Occasion)


def assign_roles(sentences: list[Sentence]) -> None:
    clauses = _Clauses(sentences[0].lexicon) if sentences else None
    last_of: dict[Clause, Sentence] = {}
    for previous, sentence in zip([None, *sentences], sentences, strict=False):
        assert clauses
        clause = sentence.clause
        sentence.previous = previous
        if previous:
            previous.following = sentence
        above = (last_of.get(each) for each in clause.lineage() if each is not clause)
        sentence.lead = _announcing(sentence) or next((each for each in above if each), None)
        sentence.headings, role = clauses.of(sentence)
        sentence.role = _role(sentence, role, clause in last_of, clauses)
        sentence.subjects = _subjects(sentence)
        last_of[clause] = sentence
    for sentence in reversed(sentences):
        announcing = sentence.previous
        is_formula = is_occasional(sentence.role) and sentence.words.has("TIMES") and not sentence.is_full
        if is_formula and announcing and announcing.clause is sentence.clause and announcing.words.has("BELOW_REF"):
            announcing.role = sentence.role


def _announcing(item: Sentence) -> Sentence | None:
    """次の…, where its list is numbered like the clauses and so does not stand under it in the outline."""
    previous = item.previous
    if not previous or item.clause is previous.clause or previous.clause in item.clause.lineage():
        return None
    if previous.is_full and previous.words.has("BELOW_REF"):
        return previous if item.clause.numbers == (1,) and item.clause.style == "number" else None
    lead = previous.lead
    is_next = lead and lead.clause not in previous.clause.lineage() and item.clause.style == "number"
    return lead if is_next and item.clause.numbers == tuple(n + 1 for n in previous.clause.numbers) and not (item.clause.title and len(item.clause.parts) > 1 and not item.mentions and not item.words.has("MONTHS")) else None


class _Clauses:
    def __init__(self, lexicon: Lexicon) -> None:
        self.lexicon = lexicon
        self.known: dict[Clause, tuple[Words, ClauseRole]] = {}

    def of(self, sentence: Sentence) -> tuple[Words, ClauseRole]:
        headings, role = self.of_clause(sentence.clause)
        if not sentence.caption:
            return headings, role
        caption = words_in(sentence.caption, self.lexicon)
        return headings + caption, _by_heading(caption) or role

    def of_clause(self, clause: Clause) -> tuple[Words, ClauseRole]:
        if clause not in self.known:
            above, role = self.of_clause(clause.parent) if clause.parent else (Words(), "other-subject")
            own = words_in(clause.title, self.lexicon) if clause.title else Words()
            if clause.style == "schedule" and (subtitle := _subtitle(clause)) and not _by_heading(own):
                role = _by_heading(words_in(subtitle, self.lexicon)) or role
                if is_occasional(role):
                    self.known[clause] = above + own, role
                    return self.known[clause]
            is_part = clause.parent and clause.parent.style not in ("root", "section", "schedule")
            if not (is_part and (role in ("definitions", "example") or is_occasional(role))):
                role = _by_heading(own) or ("monthly" if clause.style == "schedule" else role)
            self.known[clause] = above + own, role
        return self.known[clause]


def _subtitle(schedule: Clause) -> Passage | None:
    """別表第2(第17条関係) has its name on the next line."""
    below = schedule.parts[1] if schedule.title and len(schedule.parts) > 1 else None
    return below if isinstance(below, Passage) and is_caption(below.text) else None


def _by_heading(heading: Words) -> ClauseRole | None:
    """Of "料金及び手数料", each part counts; of "料金の精算", the last word."""
    if heading.has("IF"):
        occasion = heading.first("OCCASION")
        return OCCASIONS[occasion.concept] if occasion else None
    roles = [_by_name(part.units) for part in heading.matches("[^AND COMMA OR]+")]
    ranked: tuple[ClauseRole, ...] = ("monthly", "example", "definitions", *OCCASIONS.values(), "eligibility", "other-subject")
    is_one_name = heading.find("OCCASION [^AND COMMA OR]* NO [^NO]* AND")
    return roles[0] if is_one_name and is_occasional(roles[0] or "monthly") else next((role for role in ranked if role in roles), None)


def _by_name(name: Words) -> ClauseRole | None:
    if occasion := name.first("OCCASION"):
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
    if head and name.has("DISCOUNT"):
        return "monthly"
    return head and ("monthly" if head.is_(_OF_THE_BILL) else "other-subject")


def _role(sentence: Sentence, of_clause: ClauseRole, follows_in_clause: bool, clauses: _Clauses) -> Role:
    words, previous, lead = sentence.words, sentence.previous, sentence.lead
    illustrates = previous and previous.role == "example" and follows_in_clause and (words.has("QUANTITY") or (words.has("EQUALS") and words.has("YEN")))
    if of_clause == "example" and sentence.is_full and not sentence.mentions and words.find("[IF MONTH] HA .* NOT STOP_MARK"):
        return "monthly"  # an exception is a rule, wherever it stands
    if of_clause == "example" or words.starts("OPEN? ILLUSTRATION") or illustrates or (not sentence.is_full and words.ends("ILLUSTRATION CLOSE?") and not words.has("TABLE")):
        return "example"
    if words.ends("PURPOSE BE STOP_MARK"):
        return "other-subject"
    if words.has("REQUIREMENT") and not words.has("DISCOUNT") and not (lead and lead.role == "monthly" and lead.is_full):
        return of_clause if is_occasional(of_clause) else "eligibility"  # type: ignore[return-value]
    if sentence.speaks_of("SUBSIDY") or (previous and follows_in_clause and previous.role == "subsidy" and words.has("DISCOUNT")):
        return "subsidy"
    if _recurs(words) and of_clause in ("works", "fee", "other-subject", "monthly") and not words.has("SETTLEMENT DEPOSIT OUTAGE HEAT METER_FAULT"):
        return "monthly"
    if occasion := _own_occasion(words, words + sentence.headings, of_clause):
        return OCCASIONS[occasion.concept]
    is_item = lead and not sentence.is_full and not follows_in_clause
    carried = previous if previous and words.starts(_CARRIES_ON) and (follows_in_clause or words.starts("REF")) else None
    if follows_in_clause and not sentence.is_full and not sentence.in_table and previous and previous.words.has("BELOW_REF"):
        carried = previous
    if follows_in_clause and sentence.in_table and previous and (previous.in_table or previous.words.has("BELOW_REF")):
        carried = previous
    if previous and follows_in_clause and previous.role in ("deposit", "settlement") and words.has("INTEREST DEPOSIT"):
        carried = previous
    if lead and lead.role != "monthly" and lead.is_full and (lead.words.has("BELOW_REF") and of_clause != "definitions"):
        carried = carried or lead
    if carried and is_occasional(carried.role):
        return carried.role
    if of_clause == "definitions":
        return _in_definitions(sentence, follows_in_clause)
    if sentence.in_supplement and words.has("DATE DATED_MONTH MONTHS FORMER") and not is_occasional(of_clause) and sentence.is_full and (words.has("TERM REF OPERATION") or words.starts("BUT")):
        return "monthly"
    if sentence.in_supplement and follows_in_clause and words.starts(LIMITING_PROVISO):
        return "monthly"
    if of_clause == "monthly":
        is_defined = words.starts("PLAIN? [CONTRACT_FLOW CONTRACT_QUANTITY] (?!TIMES)") and not words.has("NOT MONTHS SEASON")
        return "input" if is_defined or (previous and follows_in_clause and previous.role == "input" and not words.has("TERM")) else "monthly"
    if is_occasional(of_clause):
        return "monthly" if _stands_alone(words) else of_clause
    if previous and previous.role == "monthly" and follows_in_clause and (carried or not sentence.clause.title or words.has("DAYS") and previous.words.has("INTEREST")):
        return "monthly"
    if lead and lead.role == "monthly" and lead.is_full and lead.words.has("BELOW_REF"):
        return "monthly"
    if lead and is_item and lead.is_full and lead.words.has("BELOW_REF") and not words.find(_ONLY_OF_BILLS):
        return of_clause
    return "monthly" if works_on_the_bill(sentence) or _lifts_a_billing_clause(sentence, clauses) else of_clause


def _lifts_a_billing_clause(sentence: Sentence, clauses: _Clauses) -> bool:
    """第4条は適用しません, where that clause is about the bill."""
    lifted = sentence.words.find("cited:REF (NO PLAIN)? [HA WO] COMMA? APPLY NOT")
    if not lifted:
        return False
    *_, root = sentence.clause.lineage()
    cited = (each for each in root.walk() if each.label and lifted["cited"].text.startswith(each.label))
    return any(clauses.of_clause(each)[1] == "monthly" for each in cited)


def _recurs(words: Words) -> bool:
    """An amount that comes with every bill is no occasional one, whatever it is for."""
    return bool(words.has("FIGURE") and not words.has("OCCURRENCE") and words.find("PER_MONTH | CHARGE (NI [ADD INCLUDE] | TO ALONG) | CHARGE HA .* PERCENT WO ADD"))


def _own_occasion(words: Words, context: Words, of_clause: ClauseRole) -> Unit | None:
    """An occasion that the sentence is about, and does not merely list beside the charge or make an exception of."""
    for unit in words.all("OCCASION"):
        before, after = words.before(unit), words.after(unit)
        is_listed = not is_occasional(of_clause) and (before.ends("TERM [AND OR COMMA TO]{1,2} PLAIN?") or after.starts("[AND OR COMMA TO]{1,2} TERM"))
        is_listed = is_listed or (unit.concept == "ERRAND" and (of_clause == "monthly" or words.has("DISCOUNT")))
        is_listed = is_listed or (unit.concept == "METER_FAULT" and not unit.parts and not context.has("METER READING READOUT READING_DAY") and words.has("BAND BASIC VOLUME DISCOUNT"))
        is_listed = is_listed or (unit.concept == "SERVICE_FEE" and of_clause == "monthly" and words.has("EARLY_CHARGE LATE_CHARGE") and after.has("IF"))
        if is_listed or after.until("COMMA").has("EXCEPT REGARDLESS") or (unit.concept == "HEAT" and not words.has("BELOW SUBTRACT MINUS DIFFERENCE PICK FALL MEAN PLAIN_MEAN")):
            continue
        if of_clause != "monthly" or after.has("IF") or not before.find("TERM HA") or not after.has(f"TERM {_WORKS_ON}") or unit.is_("OUTAGE HEAT") or (unit.is_("METER_FAULT") and words.has("USAGE") and not words.has("CHARGE")):
            return None if of_clause == "monthly" and before.opening() and not unit.is_("OUTAGE HEAT METER_FAULT") else unit
    return None


def _stands_alone(words: Words) -> bool:
    """In an occasional clause: it is about a part of the bill, and leans on nothing around it."""
    topic = words.until("HA")
    if words.starts("PER_MONTH NO [CHARGE EARLY_CHARGE]") and not words.has("OCCASION REF"):
        return True
    is_of_the_bill = topic.has("BASIC VOLUME RATE BASE_RATE ADJUST TABLE DISCOUNT MONTHS SEASON NO_USAGE") and not topic.ends("[PRICE UNKNOWN]") and words.has("TERM")
    leans = words.has("REF BUT BELOW_REF EQUALS TIMES DIFFERENCE MAY CAP CONTRACT_QUANTITY LOAD_FACTOR ANNUAL NAMED_FEE") or words.starts("THAT")
    return is_of_the_bill and not leans and words.has("STOP_MARK") and words.has("HA")


def _in_definitions(sentence: Sentence, follows_in_clause: bool) -> Role:
    words, previous = sentence.words, sentence.previous
    opening = words.starts("COMMA? (THAT PLAIN? TERMS [DE HA NO]? COMMA?)? (?:PLAIN (?=TERM))?")
    defined = (opening.after if opening else words)[:1]
    if previous and follows_in_clause and not previous.is_full and not sentence.in_table and not previous.in_table and not previous.words.has("DEFINITION") and not defined.has("TERM"):
        return previous.role
    if defined.has("CONTRACT_FLOW CONTRACT_QUANTITY") or words.starts("CONTRACT SEASON USAGE"):
        return "input"
    is_of_a_term = words.find("^[^HA]* TERM [HA COLON] | TERM BE (STOP_MARK | COMMA) | TAX_PERCENT | TAX_RATE .* PERCENT | PERCENT .* TAX_RATE")
    if defined.has("TERM PERIOD OBLIGATION WORKDAY") or is_of_a_term or words.find("[SEASON HOLIDAY] [HA BE] | MONTHS .* SEASON"):
        return "monthly"
    is_new = words.find("^[^COMMA]* HA .* BE") and not words.starts("BUT | THAT")
    if previous and follows_in_clause and not is_new and previous.role not in ("other-subject", "other-term") and not sentence.in_table:
        return previous.role
    if sentence.lead and sentence.lead.role == "monthly" and sentence.lead.words.has("TERM"):
        return "monthly"
    return "monthly" if _acts_on_a_part(words) or words.find(f"[{_PARTS_OF_A_BILL}] .{{0,3}} NOT") or (follows_in_clause and not is_new and works_on_the_bill(sentence)) else "other-term"


def _acts_on_a_part(words: Words) -> bool:
    """It applies, works out or asks for something that only a bill has; in a bracket too."""
    return bool(words.find(f"[{_PARTS_OF_A_BILL}] ONLY? ([WO HA DE NI] | FOLLOW | (?=BE)) [^STOP_MARK IF NOTIFY]* [APPLY COMPUTE BILL PAY BE DO OPERATION FOLLOW] NOT? (STOP_MARK | CLOSE)"))


def predicate(words: Words) -> Unit | None:
    """The verb that a sentence ends with."""
    verbs = words.outside_brackets().all(_PREDICATES)
    is_polite = len(verbs) > 1 and verbs[-1].is_("BE DO") and words.before(verbs[-1]).ends("[NOTIFY REQUEST CONSENT METHOD PAY END STOP] WO?")
    return verbs[-2 if is_polite else -1] if verbs else None


def works_on_the_bill(sentence: Sentence) -> bool:
    """Whether it does something to a charge, a rate or the usage, and does not only mention one."""
    words = sentence.words.outside_brackets() or sentence.words
    if sentence.words.find(_ONLY_OF_BILLS) or any(part.is_("TAX_PERCENT") for side in sentence.words.all("SIDE") for part in side.within()):
        return True
    if sentence.words.find(f"TERMS OPEN [^CLOSE]* [{_PARTS_OF_A_BILL}] [^CLOSE]* [EXCEPT ONLY]"):
        return True
    if _acts_on_a_part(sentence.words) or sentence.words.find("(CHOICE | PICK PLAIN?) [DE WO]? BILL"):
        return True
    if words.find("MONTH (NO CHARGE)? HA .* [TERM NAMED_FEE] (DE? FOLLOW | BE | WO [APPLY BILL]) STOP_MARK"):
        return True
    asks = predicate(words)
    is_procedure = words.has("MAY") or words.ends("IF STOP_MARK") or (asks and asks.is_(_PROCEDURES))
    if sentence.is_full and not is_procedure and words.find(f"(?!ADJUST) [{_PARTS_OF_A_BILL}]"):
        return True
    if sentence.is_full and words.find(_PRICES_GAS):
        return True
    is_for_gas = not words.has("COST NAMED_FEE OCCASION MAY") and not words.find("[UNKNOWN EQUIPMENT] [WO HA] COMMA? BILL")
    if is_for_gas and (words.ends("WAIVE BE? STOP_MARK") or (asks and asks.is_("BILL") and words.find("[AMOUNT PART PORTION MONTH CONTRACT] .* [WO DE] BILL"))):
        return True
    if sentence.words.has("METER_SIZE MEASURE") and not sentence.words.has("BASIC RATE BASE_RATE VOLUME"):
        return False
    if not sentence.is_full:
        return sentence.words.has("TERM") and sentence.words.has("FIGURE NUM ROUNDING EQUALS SIDE MONTHS DAYS LAG QUANTITY WEEKDAY") and not words.has("IF")
    main = words.since("IF")
    argument = "(?!CONTRACT_FLOW) TERM (NO? [AMOUNT COMPUTE PART PAY FRACTIONS])? ONLY? "
    acted_on = main.find(argument + "([HA WO NI FROM MO BE DE EQUALS] | NO [FIGURE FRACTION])") or words.find(argument + "HA")
    verb = predicate(words)

    return bool(acted_on and verb and (verb.is_(_WORKS_ON) or main.has("DAYS OPERATION")))


def _subjects(sentence: Sentence) -> frozenset[Subject]:
    if sentence.role != "monthly":
        return frozenset()
    found = {subject for subject, concepts in SUBJECTS.items() if sentence.speaks_of(concepts)}
    previous, lead = sentence.previous, sentence.lead
    if sentence.words.find("BASIC .* DAY_COUNT | DAY_COUNT .* BASIC | [PERIOD DAY_COUNT] [^PAY]* DAYS [UP_TO BELOW] [^PAY]* DAYS [AT_LEAST WO]"):
        found.add("proration")
    if lead and (lead.words.has("BELOW_REF") or not lead.is_full):
        found |= lead.subjects
    if sentence.words.find(_OF_FUEL_MONTHS) and not sentence.words.has("SEASON TABLE"):
        found.add("adjustment")
    is_beside = previous and (previous.clause is sentence.clause or (previous.clause.parent is sentence.clause.parent and not sentence.clause.heading and sentence.clause.style != "article"))
    if previous and previous.clause is sentence.clause and "interest" in previous.subjects and sentence.words.has("DAYS") and sentence.words.has("NOT WAIVE"):
        found.add("interest")
    if previous and is_beside and (sentence.words.starts(_CARRIES_ON) or (not found and (sentence.is_full or not sentence.caption) and not ("discount" in previous.subjects and sentence.words.has("TABLE BASIC VOLUME"))) or sentence.words.has("TIMES")):
        found |= previous.subjects
    return frozenset(found)
