"""Telling a rider from a price, a discount or an occasional fee, and what its own words say of it."""

from collections.abc import Iterator
from dataclasses import dataclass

from extract.language.words import Unit, Words
from extract.ledger.record import Record
from extract.structure.outline import Clause
from extract.structure.sentence import Sentence, words_in
from extract.text.normalise import tidy
from extract.text.passage import Figure, Passage
from tariffs.component_model import FLOW, MONTH, USAGE, BillPart

_HEADS = "RIDER OFFSET SERVICE_FEE NAMED_FEE"
_NO_NOUN = (
    "HA GA WO NI NO DE TO MO OR FROM UNTIL COMMA STOP_MARK OPEN CLOSE COLON BE IF THAT BASIS FIGURE REF"
)
_NAME = f"[^{_NO_NOUN}]* ([{_HEADS}] | DISCOUNT) (CHARGE | PLAIN (?=[BE HA YEN]))?"
_WHO = "(CUSTOMER | IF | MONTH (?=HA))"
_TWIN = "BASIS? (OPEN SIDE CLOSE)? OPEN (SIDE [PRICE AMOUNT]? COLON? twin:YEN | other:YEN OPEN? SIDE)"
_ON_THE_BILL = "[CHARGE EARLY_CHARGE] (AMOUNT)? ([NI FROM] .* [ADD INCLUDE SUBTRACT] | TO ALONG)"
_ONCE = "START END STOP SETTLEMENT DEPOSIT WORKS ERRAND ELAPSE INTEREST ILLUSTRATION"
_LONGEST_NAME = 24


@dataclass
class Rider:
    sentence: Sentence
    unit: Unit
    twin: Unit | None  # the same price on the other tax side
    own: Words  # its part of the sentence, without whom it is for
    name: str
    quantity: str | None
    is_deducted: bool
    part: BillPart
    used: list[Unit]
    clause: Clause  # all that is about it
    is_optional: bool = True


def riders_in(sentence: Sentence, prices: set[Figure], record: Record) -> Iterator[Rider]:
    words = sentence.words
    if sentence.in_table and words.has("CAP") and words.has("DISCOUNT"):
        return  # the cell is a discount's cap
    units = [unit for unit in record.open_figures(sentence, "YEN") if unit.value]
    pairs = [(unit, twin_of(words, unit)) for unit in units]
    pairs = [pair for pair in pairs if pair[0] not in [twin for _, twin in pairs]]
    rest = words
    for index, (unit, twin) in enumerate(pairs):
        end = rest.after(twin or unit).first("COMMA") if index + 1 < len(pairs) else None
        if unit not in rest or (end and pairs[index + 1][0].start < end.start):
            return
        limb = rest.before(end) if end else rest
        rest = rest.after(end) if end else rest
        if rider := _rider(sentence, limb, unit, twin, sentence.figure(unit) in prices):
            yield rider


def twin_of(words: Words, unit: Unit) -> Unit | None:
    found = words.after(unit).starts(_TWIN)
    return (found.get("twin") or found["other"]) if found else None


def _rider(sentence: Sentence, limb: Words, unit: Unit, twin: Unit | None, is_priced: bool) -> Rider | None:
    words, is_listed = sentence.words, sentence.in_table or not sentence.is_full
    whom = limb.before(unit).starts(f"[^YEN]* {_WHO} (NI? ONLY)?")
    who = whom.units if whom and _is_a_choice(whom.units) else Words()
    own = limb[len(who) :]
    name, named, clause = _name(sentence, own, who)
    verb = words.after(unit).first("ADD SUBTRACT DISCOUNT BILL") or own.last("ADD SUBTRACT DISCOUNT")
    is_deducted = unit.value < 0 or bool(verb and verb.is_("SUBTRACT DISCOUNT"))
    quantity = count_in(own, name) or _quantity(sentence, own)
    is_offered = named.has("RIDER") or sentence.headings[-6:].has("RIDER") or _follows_an_offer(sentence)
    is_of_paying = is_listed and named.has("SERVICE_FEE") and named.has("METHOD INVOICE NOTIFY")
    is_for_all = words.find("EVERYONE | REQUEST [^COMMA]{0,4} REGARDLESS")
    if not (name and (who or is_offered or is_of_paying)) or is_for_all or own.has(_ONCE):
        return None
    if is_priced and _is_a_price(sentence, own, named):
        return None
    is_of_one_bill = words.has("OCCURRENCE") and (who.has("SERVICE_FEE") or words.has("OTHER_MONTH NEXT"))
    is_recurring = (words + sentence.headings[-6:]).has("PER_MONTH PER_M3") or (
        words.find(_ON_THE_BILL) and who and not is_of_one_bill
    )
    is_late_too = words.find("LATE_CHARGE [^COMMA]{0,4} FROM")
    if not is_recurring or (_is_a_discount(sentence, is_deducted) and quantity != FLOW and not is_late_too):
        return None
    part, target = _part(own)
    used = [*who, *named, *target, *own.all("OCCURRENCE ONE DISCOUNT" if is_deducted else "OCCURRENCE ONE")]
    used += own.all("COUNTER") * bool(count_in(own, name))
    return Rider(sentence, unit, twin, own, name, quantity, is_deducted, part, used, clause)


def _is_a_price(sentence: Sentence, own: Words, named: Words) -> bool:
    """Of the tables, though a customer may have to ask for them. 単価 heads a column of riders too."""
    is_listed = sentence.in_table or not sentence.is_full
    is_marked = named.has("RIDER SERVICE_FEE") or own.has("ADD SUBTRACT")
    if own.has("BAND") or (is_listed and own.has("TERM") and not (is_marked or named.has(_HEADS))):
        return True
    rates = "BASIC FLOW VOLUME BASE_RATE COEFFICIENT" + " RATE" * (not (sentence.headers and is_marked))
    return bool(own.find(f"[{rates}] (?![NI FROM])"))


def _follows_an_offer(sentence: Sentence) -> bool:
    """ご希望の方には請求書を郵送します。この場合、…; or its list is announced as one to choose from."""
    lead, before = sentence.lead, sentence.before_in_clause
    goes_on = sentence.words.starts("THAT | [^YEN]{0,4} SERVICE_FEE HA") or sentence.in_table
    for each in (before if goes_on else None, lead if lead and lead.announces else None):
        whom = each.words.starts(f".* {_WHO}") if each and not each.words.has("YEN") else None
        if whom and whom.units.has("REQUEST") and _is_a_choice(whom.units):
            return True
    return False


def _is_a_choice(who: Words) -> bool:
    """The customer's own, and not that of these terms, nor anything that a bill's figures decide."""
    is_chosen = who.has("REQUEST METHOD INVOICE RIDER OFFSET") or who.find("UNKNOWN NO NOTIFY WO")
    is_of_the_terms = who.find("[TERMS CONTRACT TABLE] [WO NO NI] [REQUEST APPLY]") and not who.has("RIDER")
    is_decided = who.has(f"{_ONCE} QUANTITY NO_USAGE USAGE DAYS MONTHS SEASON DATE PERCENT DUE_DATE DEADLINE")
    has_failed = who.find("METHOD [GA WO]? MAY NOT | SERVICE_FEE [WO NO] REQUEST")
    return bool(is_chosen) and not (is_of_the_terms or is_decided or has_failed)


def _is_a_discount(sentence: Sentence, is_deducted: bool) -> bool:
    """Which the tariff's discounts hold."""
    if sentence.in_table and any(
        words_in(cell, sentence.lexicon).ends("DISCOUNT") for cell in sentence.headers[:1]
    ):
        return True
    is_carried_on = "discount" in sentence.subjects and not sentence.speaks_of("RIDER")
    return is_deducted and (sentence.speaks_of("DISCOUNT") or is_carried_on)


def _quantity(sentence: Sentence, own: Words) -> str | None:
    """None for anything that it may be counted by but the month, the usage and the flow."""
    if own.find("[UNKNOWN EQUIPMENT CONTRACT_QUANTITY] PLAIN? (PER_M3 | ONE COUNTER PER | ONE UNKNOWN PER)"):
        return None
    if own.has("CONTRACT_FLOW") or own.find("FLOW .* PER_M3"):
        return FLOW
    is_by_volume = own.has("PER_M3") or (not own.has("PER_MONTH") and sentence.headings[-6:].has("PER_M3"))
    return USAGE if is_by_volume else MONTH


def count_in(words: Words, name: str) -> str | None:
    """The count's name, if a price is for each appliance, and not for each meter or house."""
    texts = (
        "".join(unit.text for unit in found.units) for found in words.matches("ONE COUNTER PER | PER_METER")
    )
    is_counted = any("台" in text and "メーター" not in text for text in texts) and not words.has("PER_M3")
    return f"{name}の台数" if is_counted else None


def _part(own: Words) -> tuple[BillPart, Words]:
    """By what it is added to. The charge is whole before that, so no discount or late charge touches it."""
    if found := own.find("[BASIC FLOW] [NI FROM]"):
        return "basic", found.units
    before = "DISCOUNT (WO? APPLY)? EARLIER NO? CHARGE"
    found = own.find(f"([VOLUME RATE BASE_RATE ADJUSTED_RATE] | EARLY_CHARGE | {before}) [NI FROM]")
    return ("volume", found.units) if found else ("extra", Words())


def _name(sentence: Sentence, own: Words, who: Words) -> tuple[str, Words, Clause]:
    """As printed: its row's label, a heading above it, what the sentence calls it, or how it is paid."""
    clause = sentence.clause
    called = [found.units for found in (*own.matches(_NAME), *who.matches(_NAME)) if _is_a_name(found.units)]
    inner = called[0] if called else Words()
    text = sentence.text[inner[0].start : inner[-1].end] if inner else ""
    if sentence.headers:
        return (*label_of(sentence.headers[0], sentence), clause)
    for each in clause.lineage():
        name, words = label_of(each.title, sentence) if each.title and each.parent else ("", Words())
        is_offered = each is clause and not inner and sentence.headings.has("RIDER")
        is_named = words.has("RIDER" if each is not clause else f"{_HEADS} DISCOUNT") and not words.has("AND")
        is_bare = not _is_a_name(words) and len(name) <= sum(len(unit.text) for unit in words)
        if name and not is_bare and (is_offered or (is_named and each.title and text in each.title.text)):
            return name, words + inner, each
        if name and not is_bare and is_named and words.ends("RIDER") and inner.has("SERVICE_FEE NAMED_FEE"):
            return f"{name}({text})", words + inner, each  # either name asks for it
    means = who.first("METHOD INVOICE")
    return text or (means.text if means else ""), inner, clause


def _is_a_name(words: Words) -> bool:
    """特約 and 割引 alone name none."""
    return not words.starts("[RIDER DISCOUNT] CHARGE? $") or bool(words[0].value)


def label_of(passage: Passage, sentence: Sentence) -> tuple[str, Words]:
    """Without the brackets around it, and without the price or the unit after it."""
    words, start, end = words_in(passage, sentence.lexicon), 0, len(passage.text)
    if words.starts("OPEN .* CLOSE $"):
        words, start, end = words[1:-1], words[0].end, words[-1].start
    if rest := words.find("(?<=.) (COLON | OPEN? [BASIS FIGURE SIDE])"):
        words, end = rest.before, rest.units[0].start
    is_a_label = 0 < end - start <= _LONGEST_NAME and not words.has("STOP_MARK")
    return (tidy(passage.cut(start, end).printed()), words) if is_a_label else ("", Words())
