"""Payment: the early period and late charge (早収・遅収), the due date and late interest."""

from decimal import Decimal
from fractions import Fraction

from extract.language.formulas import Formula
from extract.language.words import Unit, Words
from extract.ledger.record import Record
from extract.rules.roundings import Stated
from extract.structure.sentence import Sentence

_COUNTS = ("early_days", "due_days", "interest.grace_days")
_EARLY, _DUE = "EARLY_CHARGE EARLY_PERIOD LATE_CHARGE", "DUE_DATE"
_BILLING = "OBLIGATION READING_DAY READING INVOICE"
_STEEPEST_DAILY_RATE = Decimal("0.001")  # a larger bare figure is a percentage that has lost its sign
_DAYS_OF_A_YEAR = (365, 366)
_OF_COUNTING = (
    "OBLIGATION READING_DAY SAME_DAY NEXT_DAY ELAPSE UP_TO OVER EARLIER ONWARD DUE_DATE DEADLINE EARLY_PERIOD"
)
_OF_INTEREST = f"{_OF_COUNTING} INTEREST DAY_COUNT PER_DAY YEARLY NET_CHARGE TIMES MULTIPLY SLASH DIVIDE"


def read_payment(sentences: list[Sentence], roundings: list[Stated], record: Record) -> None:
    about = [each for each in sentences if each.subjects & {"payment", "interest"} and not each.in_supplement]
    for sentence in about:
        _read_days(sentence, record)
        _read_late_rate(sentence, record)
    for sentence in about:
        if sentence.words.has("EARLY_CHARGE LATE_CHARGE") and (
            surcharge := sentence.words.first("SURCHARGE")
        ):
            (sentence.claim if "payment.late_rate" in record.values else sentence.doubt)(surcharge)
            sentence.explain("ADD SURCHARGE")
    _read_interest([each for each in about if "interest" in each.subjects], roundings, record)


def _read_days(sentence: Sentence, record: Record) -> None:
    words, previous = sentence.words, None
    for unit in (
        words.all("DAYS")
        if not words.has("STOP MAY") and (words.has("INTEREST") or not words.has("PRORATE"))
        else ()
    ):
        if unit in sentence.claimed:
            continue
        before, tail = words.before(unit), words.after(unit)
        if unit.value in _DAYS_OF_A_YEAR or (
            tail.starts("EARLIER (?![IF HA])") and not unit.parts[-1].is_("ORDINAL")
        ):
            continue
        if unit.value == 1 and not tail.starts("[UP_TO AFTER]"):
            sentence.claimed.add(unit)  # 翌日を1日目として
            continue
        lead, previous = before.after(previous) if previous else before, unit
        counted = (
            (lead + tail[:6]).find(
                "[DAY OBLIGATION SAME_DAY] WO [FIRST_DAY DAYS] BE | [SAME_DAY FIRST_DAY] WO INCLUDE (?!NOT)"
            )
            if not lead.has("NEXT_DAY")
            else None
        )
        counted = counted or lead.ends(
            "[OBLIGATION READING_DAY] FROM COUNT COMMA?"
        )  # 起算 counts its first day
        is_onward = tail.starts("[ONWARD AT_LEAST] | FROM (?![PAY PICK AFTER])")  # 11日目以降 leaves ten
        days = unit.value - bool(is_onward or counted)
        field = _field(sentence, _origin(before), lead, tail)
        if is_onward and not field and "interest" in sentence.subjects and _origin(before) != "billing":
            field = "interest.grace_days"
        if any(record.values.get(f"payment.{each}") == days for each in _COUNTS) and (is_onward or not field):
            sentence.claim(unit, is_onward)
        elif field:
            record.take(f"payment.{field}", sentence, unit, days)
            sentence.claim(
                counted,
                is_onward,
                *lead.matches("NEXT_DAY WO FIRST_DAY"),
            )
            sentence.explain(_OF_COUNTING)
            sentence.claim(*words.matches("REF NI REGARDLESS"))
            if field == "interest.grace_days" and (
                spared := tail.starts("[WO HA] COMMA? (EXCEPT | SUBTRACT | [^PAY IF UP_TO]* DAY_COUNT)")
            ):
                sentence.doubt(unit, *spared.units.all("EXCEPT SUBTRACT DAY_COUNT"))  # they never count
            elif field == "interest.grace_days" and tail.starts(
                "UP_TO [^NOT WAIVE NOT_SO EXCEPT YEN]* HA BILL STOP_MARK"
            ):
                sentence.question(unit)  # it asks for interest within those days
            elif field == "interest.grace_days":
                sentence.claim(
                    tail.first("NOT WAIVE NOT_SO EXCEPT") or before.last("WAIVE"),
                    tail.starts("(WO OVER | ONWARD) [^COMMA]* ONLY") and tail.first("ONLY"),
                )
                sentence.explain("INTEREST DAY_COUNT")
                sentence.claim(*words.matches("OWN_CAUSE [^IF]* IF"))
        elif sentence.words.has("PAY INTEREST") and (_origin(before) or "interest" in sentence.subjects):
            sentence.question(unit)


def _origin(before: Words) -> str | None:
    """The day that a count starts from."""
    found = before.matches(
        f"billing:[{_BILLING}] | [DUE_DATE DEADLINE] (NO? NEXT_DAY)? ([FROM AFTER]"
        f" | WO (ELAPSE | FIRST_DAY | DAYS BE | $) | NO $)"
    )
    return None if not found else "billing" if found[-1].get("billing") else "due"


def _field(sentence: Sentence, origin: str | None, lead: Words, tail: Words) -> str | None:
    """What a count of days is, from the day that it starts on and the nearest term."""
    is_waived = origin != "billing" and (
        tail.has("NOT WAIVE NOT_SO") or any(each.value == 0 for each in tail.all("YEN"))
    )
    if (origin == "due" or is_waived) and "interest" in sentence.subjects:
        return "interest.grace_days"
    if origin == "due":
        return "interest.grace_days" if (is_waived and tail.has("PAY")) or tail.has("PERCENT") else None
    terms = f"{_EARLY} {_DUE}"
    term = tail[:5].first(terms) or tail.until("COMMA").first(terms) or lead.last(terms) or tail.first(terms)
    if origin is None and not (lead.has("NEXT_DAY COUNT") or sentence.in_table):
        return None
    if not term and origin and tail.find("[UNTIL UP_TO] NI [^IF EARLY_CHARGE]* [PAY BILL] BE? STOP_MARK"):
        return "due_days"
    previous = sentence.before_in_clause
    term = term or sentence.headings.last(terms) or (previous.words.last(terms) if previous else None)
    if not term and sentence.words.has("DEADLINE"):
        return "due_days"
    return None if not term else "due_days" if term.is_(_DUE) else "early_days"


def _read_late_rate(sentence: Sentence, record: Record) -> None:
    """3%割増, or the whole factor: 1.03 or 100分の103."""
    words = sentence.words
    if (
        words.has("INTEREST DISCOUNT")
        or words.find("^[^HA]* TAX HA")
        or (words.has("TAX") and not words.has("LATE_CHARGE SURCHARGE ELAPSE"))
        or not sentence.speaks_of("EARLY_CHARGE LATE_CHARGE")
    ):
        return
    if "discount" in sentence.subjects and not words.has("LATE_CHARGE SURCHARGE ELAPSE"):
        return
    units = record.open_figures(sentence, "PERCENT NUM FRACTION")
    if not units:
        _read_late_formula(sentence, record)
    for unit in units:
        before, after = words.before(unit), words.after(unit)
        is_surcharge = (
            after.starts("(NI? PLAIN? AMOUNT)? WO? [SURCHARGE ADD MULTIPLY]")
            or unit.is_("FRACTION")
            or before.ends("[TIMES PLUS] | SURCHARGE COLON?")
        )
        if is_surcharge or (words.has("LATE_CHARGE") and len(units) == 1):
            figure = sentence.figure(unit)
            value = figure.value if figure else None
            record.take("payment.late_rate", sentence, unit, value - 1 if value and value > 1 else value)
            if part := before.ends(
                "(?<![TO AND PLUS]) [BASIC VOLUME] [NO NI WO TIMES] | [BASIC VOLUME] [^COMMA]* ONLY WO"
            ):
                sentence.doubt(part.units[0])
            sentence.explain(f"{_OF_COUNTING} SURCHARGE ADD PLUS TIMES MULTIPLY ONE REPLACE PICK SUM")


def _read_late_formula(sentence: Sentence, record: Record) -> None:
    """In plain numbers, as in 遅収料金=早収料金×(1+3/100)."""
    for formula in sentence.formulas:
        if not (formula.defines and formula.defines.is_("LATE_CHARGE") and formula.has("NUM")):
            continue
        once = _late_charge(formula, Fraction(1))
        if once and _late_charge(formula, Fraction(2)) == 2 * once and 1 < once < 2:
            numbers = [leaf for leaf in formula.expr.leaves() if leaf.is_("NUMBER")]
            rate = Decimal(once.numerator) / once.denominator - 1
            record.state("payment.late_rate", rate, sentence, *numbers)
            sentence.claim(formula.operators)


def _late_charge(formula: Formula, early: Fraction) -> Fraction | None:
    return formula.expr.value(lambda unit: early if unit.is_("EARLY_CHARGE") else None)


def _is_yearly(words: Words, unit: Unit) -> bool:
    return bool(
        words.before(unit).ends("[YEAR YEARLY ANNUAL] PER? [COLON OPEN HA]? ABOUT_WORD?")
        or words.after(unit).starts("SLASH YEAR | OPEN YEARLY CLOSE")
    )


def _read_interest(about: list[Sentence], roundings: list[Stated], record: Record) -> None:
    rates = [
        (sentence, unit, _is_yearly(sentence.words, unit))
        for sentence in about
        for unit in record.open_figures(sentence, "PERCENT NUM")
        if (unit.is_("PERCENT") or (unit.value or 0) < _STEEPEST_DAILY_RATE)
        and not sentence.words.after(unit).starts("SURCHARGE")
    ]
    has_daily = any(not is_yearly for _, _, is_yearly in rates)
    year = next(
        ((each, unit) for each in about for unit in each.words.all("DAYS NUM") if unit.value == 365), None
    )
    for sentence, unit, is_yearly in rates:
        sentence.explain(f"{_OF_INTEREST} YEAR")
        if is_yearly and has_daily:
            record.dismiss(sentence, unit, "repeated")
            continue
        record.take("payment.interest.rate", sentence, unit)
        if year and (is_yearly or year[0] is sentence):
            record.take("payment.interest.per_days", *year, 365)
            year[0].explain(f"{_OF_INTEREST} YEAR LEAP ONE INCLUDE YEARLY")
        else:
            record.put("payment.interest.per_days", 365 if is_yearly else 1)
    if "payment.interest.rate" not in record.values:
        record.drop("payment.interest")
        return
    for sentence in about:
        for waived in (each for each in sentence.words.all("YEN") if each.value == 0):
            record.dismiss(sentence, waived, "condition")
        _read_base(sentence, record)
        if other_start := sentence.words.find(
            "start:[OBLIGATION READING_DAY] (NO NEXT_DAY)? FROM [^DAYS]* DAY_COUNT"
        ):
            sentence.doubt(other_start["start"])  # the days of interest run from the due date
    for stated in roundings:
        if stated.subject == "interest" and stated.sentence.words.after(stated.unit).find(
            "DAY_COUNT WO MULTIPLY"
        ):
            stated.sentence.doubt(stated.unit)  # each day's interest is rounded
        elif stated.subject == "interest":
            stated.put("payment.interest.rounding", record)


def _read_base(sentence: Sentence, record: Record) -> None:
    words = sentence.words
    without = words.find(
        "[MINUS FROM] .{0,5} TAX (WO SUBTRACT)? | NET_CHARGE (?!HA .* SIDE) | TAX (?=[HA NI]* APPLY BE? NOT)"
    )
    sides = words.all("SIDE")
    if not (sentence.is_full or words.has("CHARGE NET_CHARGE AMOUNT")):
        return
    if words.find("INTEREST NI? [HA NI] .{0,2} [SIDE TAX]") and not words.has("PERCENT CHARGE"):
        return  # the tax on the interest, and not in what it is taken of
    if without or sides:
        is_excl = without or any(side.value == "excl" for side in sides)
        record.state(
            "payment.interest.base",
            "excl" if is_excl else "incl",
            sentence,
            *(without.units if without else sides),
        )
        sentence.claim(sides)
        sentence.claim(words.first("SUBTRACT MINUS"))
        sentence.explain("NET_CHARGE INTEREST PART")
