"""Kinds of tariff that are named when no rule has read them, so that none is priced as a plain table."""

from extract.language.compounds import quantity_kind
from extract.language.phrases import words_of
from extract.ledger.record import Record
from extract.structure.sentence import Sentence
from extract.structure.splitting import holds_value
from tariffs.provenance import Location

# Each kind: its words, and what must stand with them to be about prices and not about who may apply.
_IN_TABLES = {
    "day-night": ("DAY_NIGHT .{0,3} [BASIC CHARGE RATE BASE_RATE NAMED_FEE] | BASIC .{0,3} DAY_NIGHT", "."),
    "load-factor": (
        "LOAD_FACTOR",
        "BAND | YEN | LOAD_FACTOR BASIC | LOAD_FACTOR .{0,4} [APPLY DE PLAIN] .* [CHARGE TABLE RATE]",
    ),
    "meter-size": (
        "METER_SIZE",
        "^(?!.* FLOW) .* (BAND | BASIC .* [YEN NUM APPLY] | [APPLY DE] .{0,4} BASIC)",
    ),
    "marginal-blocks": (
        "[FIRST BELOW_REF] NO? QUANTITY | QUANTITY (UNTIL | UP_TO | WO? OVER) NO? [PART PORTION] | BLOCK"
        " | PLAIN NI ARISE [PART AMOUNT] [^COMMA]* [RATE BASE_RATE] WO MULTIPLY",
        "[RATE BASE_RATE VOLUME YEN]",
    ),
}
_IN_FORMULAS = {
    "quarterly": ("QUARTER", "[ADJUST AVERAGE FUEL_PRICE ADJUSTED_RATE ADJUSTMENT]"),
}


def read_unsupported(sentences: list[Sentence], record: Record) -> None:
    found: dict[str, Location] = {}
    for sentence in sentences:
        context = (
            sentence.words + sentence.headings
            if holds_value(sentence.passage) or sentence.in_table
            else sentence.words
        )
        is_a_riders = any(field.startswith("components.") for field in sentence.fields) or any(
            each.figure in record.rejected for each in sentence.mentions
        )
        for kind, (wording, about_prices) in (
            (_IN_TABLES | _IN_FORMULAS).items() if sentence.role == "monthly" and not is_a_riders else ()
        ):
            if (
                kind == "marginal-blocks"
                and "PILE_UP" in sentence.explained
                and sentence.words.has("WHOLE NOT")
            ):
                continue  # it says that one rate is for all the usage
            if (
                kind == "marginal-blocks"
                and "BLOCK" in sentence.explained
                and "PILE_UP" not in sentence.explained
            ):
                continue  # it only names a row
            if (match := sentence.words.find(wording)) and (
                context.find(about_prices) or (kind in _IN_FORMULAS and sentence.headings.find(about_prices))
            ):
                found.setdefault(kind, sentence.locate(match.units[0], match.units[-1]))
    for kind, at in found.items():
        if kind in _IN_FORMULAS:
            record.flag("unsupported", "rates", [at], kind=kind)
        elif not _is_held(kind, record):
            record.flag("rule", "rates", [at], kind=kind)


def _is_held(kind: str, record: Record) -> bool:
    if kind == "marginal-blocks":
        is_doubted = any(each.kind == "marginal-or-whole" for each in record.unread)
        return is_doubted or any(field.endswith(".marginal") for field in record.values)
    used = {value for field, value in record.values.items() if field.endswith(".quantity")}
    if kind == "day-night":
        return any(words_of(name).has("DAY_NIGHT") for name in used)
    kinds = set(map(quantity_kind, used))
    return bool(kinds & ({"meter", "other"} if kind == "meter-size" else {"load", "multiple"}))
