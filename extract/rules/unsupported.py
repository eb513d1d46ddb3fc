"""Kinds of tariff that are recognised and named, so that they are never priced as a plain table."""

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
    "wheeling": ("WHEELING", "YEN"),
}
_IN_FORMULAS = {
    "quarterly": ("QUARTER", "[ADJUST AVERAGE FUEL_PRICE ADJUSTED_RATE ADJUSTMENT]"),
}


def read_unsupported(sentences: list[Sentence], record: Record) -> None:
    found: dict[str, Location] = {}
    for sentence in sentences:
        if sentence.clause.style == "root" and not sentence.is_full and sentence.words.find("WHEELING TERMS"):
            found.setdefault("wheeling", sentence.locate())
        context = (
            sentence.words + sentence.headings
            if holds_value(sentence.passage) or sentence.in_table
            else sentence.words
        )
        for kind, (wording, about_prices) in (
            (_IN_TABLES | _IN_FORMULAS).items() if sentence.role == "monthly" else ()
        ):
            if (match := sentence.words.find(wording)) and (
                context.find(about_prices) or (kind in _IN_FORMULAS and sentence.headings.find(about_prices))
            ):
                found.setdefault(kind, sentence.locate(match.units[0], match.units[-1]))
    for kind, at in found.items():
        record.flag("unsupported", "rates", [at], kind=kind)
