"""The tax rate, and the clauses that add tax to the charge or work out the tax within it."""

from decimal import Decimal
from fractions import Fraction

from extract.language.phrases.tax import is_local_tax, is_tax_rate
from extract.language.words import Unit
from extract.ledger.record import Record
from extract.structure.sentence import Sentence

# The national and the local tax within 8% and 10%.
_PARTS_OF_THE_RATE = set(map(Decimal, ("0.063", "0.017", "0.078", "0.022")))
_OTHER_SHARE = "DISCOUNT DISCOUNT_RATE SURCHARGE INTEREST SUBTRACT NAMED_FEE"
_NOT_THE_CHARGE = "ADJUSTMENT CHANGE AVERAGE COEFFICIENT INTEREST"
_NOTE = "TAX_PERCENT? PORTION? (OPEN [^OPEN CLOSE]* CLOSE)?"
_ADDS = (
    f"TAX {_NOTE} ([WO GA] COMMA? (ROUNDING DE?)? [SEPARATELY EACH ADD SUM ALONG BILL]"
    f" | (WO COMMA? CHARGE)? ALONG | (WO | BE) COMMA? CHARGE NI ADD | (TO NO? | (?<=CLOSE) NO) SUM"
    f" | HA SEPARATELY)"
    f" | TO TAX {_NOTE} TO? WO [SUM ALONG] | SEPARATELY COMMA? TAX"
    f" | [CHARGE EARLY_CHARGE NET_CHARGE] PLUS TAX | TAX BE .{{0,12}} AMOUNT WO ADD"
    f" | [AMOUNT CHARGE] NO [PERCENT TAX_PERCENT] WO TAX {_NOTE} BE"
    f" | (?<!PLUS) TAX_RATE {_NOTE} WO MULTIPLY .{{0,8}} AMOUNT {_NOTE} (TO NO? SUM | WO ADD)"
)
_CONTAINS = (
    f"[CHARGE EARLY_CHARGE LATE_CHARGE AMOUNT] {_NOTE} NI INCLUDE TAX"
    f" | TAX {_NOTE} EQUALS [^EQUALS]* SLASH OPEN [TAX_FACTOR ONE]"
)


def read_tax(sentences: list[Sentence], record: Record) -> None:
    for sentence in sentences:
        words = sentence.words
        if (
            "tax" not in sentence.subjects
            and not words.has("TAX_PERCENT SIDE")
            and not (
                sentence.previous and sentence.previous.words.has("SIDE") and words.starts("THAT AMOUNT HA")
            )
        ):
            continue
        for unit in record.open_figures(sentence, "TAX_PERCENT SIDE PERCENT NUM"):
            if _is_the_rate(sentence, unit):
                _read_rate(sentence, unit, record)
        if (
            words.has(_NOT_THE_CHARGE)
            or sentence.headings[-4:].has(_NOT_THE_CHARGE)
            or any(0 < (each.value or 0) < 1 for each in words.all("YEN"))
        ):
            continue
        _read_share(sentence, record)
        for field, pattern in (("tax.added", _ADDS), ("tax.contained", _CONTAINS)):
            found = words.find(pattern)
            # 税込の額は、税抜の額に消費税等相当額を加えたもの explains a twin, and bills nothing.
            if (
                not found
                or found.before.find("SIDE .{0,4} HA | AMONG HA | [TAX TAX_RATE] HA .* TAX")
                or (field == "tax.added" and found.before.starts("[TAX TAX_RATE] HA"))
            ):
                continue
            denial = found.after.until("COMMA").first("NOT") if field == "tax.added" else None
            if denial or found.after.starts("TAX_RATE") or is_local_tax(found.units[0]):
                sentence.claim(denial)
            else:
                record.state(field, True, sentence, *found.units.without("ROUNDING WAY"))


def _is_the_rate(sentence: Sentence, unit: Unit) -> bool:
    words, previous = sentence.words, sentence.previous
    if unit.concept != "PERCENT" and unit.concept != "NUM":
        return not words.after(unit).starts("[SURCHARGE DISCOUNT]")
    if not is_tax_rate(unit.value):
        return False
    if words.has(_OTHER_SHARE) or (
        words.has("AVERAGE CHANGE FUEL BASE_PRICE") and not words.starts("TAX_RATE")
    ):
        return False
    before = words.before(unit)
    follows_definition = (
        previous and previous.words.has("TAX_RATE") and (not words.has("TERM") or not previous.is_full)
    )
    is_defined = (
        before.has("TAX_RATE")
        or before.find("TAX [HA EQUALS COLON OPEN]")
        or before[-4:].has("TAX")
        or before.starts("(REF NO)? TAX")
        or follows_definition
    )
    is_named_after = words.after(unit).starts(
        "[CLOSE NI PLAIN AMOUNT]* (OPEN [^OPEN CLOSE]* CLOSE)? [WO NO] COMMA? [TAX TAX_RATE SIDE]"
    )
    is_named_after = is_named_after or words.after(unit).find("^[^PERCENT]* WO TAX (NO AMOUNT)? BE")
    if words.after(unit).starts("(WO MULTIPLY COMPUTE? | NI PLAIN | NO) TAX"):
        return True  # the product is the tax itself
    return bool(is_defined or is_named_after) and not (
        words.has("LATE_CHARGE") and not before[-6:].has("TAX TAX_RATE") and not words.find("^[^HA]* TAX HA")
    )


def _read_rate(sentence: Sentence, unit: Unit, record: Record) -> None:
    figure = sentence.figure(unit)
    if sentence.in_supplement or sentence.words.before(unit)[-4:].has("FORMER"):
        record.dismiss(sentence, unit, "superseded")
    elif (figure and figure.value) in _PARTS_OF_THE_RATE or sentence.words.after(unit).starts(
        "PLUS TAX_RATE"
    ):
        record.dismiss(sentence, unit, "repeated")
    else:
        record.take("tax.rate", sentence, unit)
        sentence.explain("TAKE_EFFECT")


def _read_share(sentence: Sentence, record: Record) -> None:
    """The tax within the charge, as a share of it: 110分の10, ×10/110, ×0.1÷1.1."""
    if sentence.in_supplement:
        return
    shares = [(unit.value, [unit]) for unit in sentence.words.all("FRACTION")]
    for formula in sentence.formulas:
        numbers = [
            leaf
            for leaf in formula.expr.leaves()
            if leaf.is_("NUMBER PERCENT TAX_PERCENT FRACTION") and leaf in sentence.words
        ]
        shares.append(
            (
                formula.expr.value(
                    lambda unit: Fraction(1) if unit.is_("CHARGE EARLY_CHARGE LATE_CHARGE") else None
                ),
                numbers,
            )
        )
    for share, units in shares:
        if units and sentence.words.after(units[-1]).has("DISCOUNT SUBTRACT ADD"):
            continue  # the same share taken off or added is a charging rule
        rate = (
            Fraction(share) / (1 - Fraction(share)) * 100
            if share and units and 0 < Fraction(share) < 1
            else None
        )
        if rate and rate.denominator == 1 and rate < 30:
            record.put(
                "tax.rate",
                Decimal(rate.numerator).scaleb(-2),
                sentence.locate(units[0], units[-1], quote=True),
            )
            record.state("tax.contained", True, sentence, *units)
            for unit in units:
                record.dismiss(sentence, unit, "repeated")
