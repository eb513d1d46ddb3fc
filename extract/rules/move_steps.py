"""An LP adjustment by steps: so many yen a cubic metre for each so many yen a tonne."""

from decimal import Decimal

from extract.language.words import Match, Unit
from extract.ledger.record import Record
from extract.rules.adjustment_formula import tax_factor_elsewhere, tax_factor_in
from extract.rules.directions import BRANCHES, sign_in_words
from extract.rules.moves import ASIDE, LARGEST_AMOUNT, OF_A_MOVE, STANDS, Moves, claim, unfolded
from extract.rules.roundings import Stated
from extract.structure.sentence import Sentence
from tariffs.provenance import Location
from tariffs.rounding import Mode, Rounding

_WIDTH = (
    f"width:YEN PER_TON? {ASIDE}? [NO WO NI]?"
    " [PLAIN ADD_OR_SUBTRACT RISE FALL SURCHARGE OVER BELOW OR]{0,3}"
    " (each:PER | (ONE | ONE? PLAIN) [STAGE UNIT PLAIN]? BE | DE DIVIDE | UNIT)"
    " | SLASH by:YEN | ONE [STAGE PLAIN] [HA WO EQUALS COLON] COMMA? PER_TON? is:YEN"
)
_NO_AMOUNT = (
    "[WO NI NO]? [BELOW UP_TO AT_LEAST OVER CAP] | NO? UNIT (?!DE? [ADD SUBTRACT ADD_OR_SUBTRACT ADJUST])"
)
_NARROWEST = 500  # yen a tonne; 100円につき is city gas's form, which its own rule reads
_OF_STEPS = f"{OF_A_MOVE} ADD SUBTRACT RATE BASE_RATE COEFFICIENT SIDE FRACTIONS"
_MOST_SENTENCES = 3  # from the width to the amount, or to the rounding


def read_steps(about: list[Sentence], roundings: list[Stated], moves: Moves, record: Record) -> list[Stated]:
    """Returns the roundings that are not of the count of steps."""
    for index, sentence in enumerate(about):
        widths = [each for each in unfolded(sentence.words).matches(_WIDTH) if _is_a_width(each, moves)]
        near = about[index : index + _MOST_SENTENCES]
        amounts = [(each, unit) for each in near for unit in _amounts(each, record)] if widths else []
        sizes = {_width(each).value for each in widths}
        if amounts and len(sizes) == 1 == len({unit.value for _, unit in amounts}):
            size = (sizes.pop() * moves.scale).normalize() + 0
            _put(amounts, size, sentence.locate(_width(widths[0]), quote=True), about, record)
            return _read_count(widths, near, roundings, size, record)
    return roundings


def _width(found: Match) -> Unit:
    return found.get("width") or found.get("by") or found["is"]


def _is_a_width(found: Match, moves: Moves) -> bool:
    return bool((_width(found).value or 0) * moves.scale >= _NARROWEST)


def _amounts(sentence: Sentence, record: Record) -> list[Unit]:
    words = sentence.words
    return [
        unit
        for unit in record.open_figures(sentence, "YEN")
        if 0 < (unit.value or 0) < LARGEST_AMOUNT
        and not words.after(unit).starts(f"{_NO_AMOUNT} | [^COMMA]{{0,2}} PER (?<!PER_M3) .* YEN")
        and (words.has("PER_M3 ADD SUBTRACT ADD_OR_SUBTRACT") or words.before(unit).ends("TIMES"))
    ]


def _put(
    amounts: list[tuple[Sentence, Unit]], size: Decimal, at: Location, about: list[Sentence], record: Record
) -> None:
    sentence, unit = amounts[0]
    tail = sentence.words.after(unit)
    marked = tail.starts("BASIS? OPEN side:SIDE") or sentence.words.before(unit).ends(
        "side:SIDE CLOSE? PER_M3?"
    )
    factor = tax_factor_in(tail, sentence) or tax_factor_elsewhere(
        [each for each in about if not each.words.has("CHARGE")]
    )
    for name in BRANCHES:
        path = f"adjustment.{name}"
        record.state(f"{path}.sign", sign_in_words(about, name), sentence, unit)
        record.take(f"{path}.coefficient", sentence, unit)
        record.put(f"{path}.per", size, at)
        if factor:
            place, words, multiplier = factor
            record.state(f"{path}.tax", "factor", place, *words)
            if multiplier:
                record.put(
                    f"{path}.tax_multiplier", multiplier, place.locate(words[0], words[-1], quote=True)
                )
            for each in words:
                record.dismiss(place, each, "repeated")
        else:
            is_with_tax = marked and marked["side"].value == "incl"
            record.put(
                f"{path}.tax", "included" if is_with_tax else "none", sentence.locate(unit, quote=True)
            )
    for holder, amount in amounts:
        record.dismiss(holder, amount, "repeated")
        holder.claim(*holder.words.matches("ONE [STAGE PLAIN] PER | [STAGE PLAIN] AMOUNT? TIMES (?=YEN)"))
        holder.claim(
            holder.words.before(amount)[-1:].all("TIMES"), holder.words.after(amount)[:2].all("MULTIPLY")
        )
        holder.explain(_OF_STEPS)


def _read_count(
    widths: list[Match], near: list[Sentence], roundings: list[Stated], size: Decimal, record: Record
) -> list[Stated]:
    """ごとに counts whole steps, unless the words say what becomes of the rest."""
    first, printed = near[0], _width(widths[0]).value
    for sentence in near:
        for found in unfolded(sentence.words).matches(_WIDTH):
            if _width(found).value == printed:
                claim(sentence, found.units)
                record.dismiss(sentence, _width(found), "repeated")
                sentence.explain(_OF_STEPS)
    own = [each for each in roundings if each.sentence in near and _is_of_the_count(each, printed)]
    ways: list[tuple[Mode, Sentence, Unit]] = [(each.rounding.mode, each.sentence, each.unit) for each in own]
    for sentence in near:
        words = unfolded(sentence.words)
        for rest in words.matches(
            "(rest:YEN | ONE [STAGE PLAIN]) NI? BELOW NO? [FRACTIONS PART PORTION AMOUNT PLAIN]?"
        ):
            figure, stands = (
                rest.get("rest"),
                rest.after.starts(
                    f"HA COMMA? ({STANDS} | [COMPUTE COUNT NI PLAIN INCLUDE APPLY BE TO]{{1,3}} NOT)"
                ),
            )
            if (not figure or figure.value == printed) and (
                stands or rest.after.starts("[HA WO] COMMA? WAY")
            ):
                claim(sentence, [*rest.units, *(stands.units if stands else ())])
                sentence.explain(_OF_STEPS)
                ways += [("down", sentence, rest.units[0])] if stands else []
                if figure:
                    record.dismiss(sentence, figure, "repeated")
    is_whole = any(
        not (each := found.get("each")) or each.text.startswith(("ごと", "毎")) for found in widths
    )
    if not ways and is_whole and not any(found.units.has("SLASH DIVIDE") for found in widths):
        ways.append(("down", first, _width(widths[0])))
    for way, sentence, unit in ways:
        record.state("adjustment.change_rounding", Rounding(unit=size, mode=way), sentence, unit)
        for part in unit.within():
            record.dismiss(sentence, part, "rounding-unit")
    return [each for each in roundings if each not in own]


def _is_of_the_count(stated: Stated, width: Decimal) -> bool:
    lead = stated.sentence.words.before(stated.unit)
    if stated.unit.is_("ROUNDING"):
        is_of_a_quotient = unfolded(lead).ends("(SLASH YEN CLOSE? | DIVIDE [AMOUNT NO]*) [OPEN COMMA]?")
        return stated.rounding.unit == width or bool(is_of_a_quotient and stated.rounding.unit == 1)
    rest = lead.ends(
        "(size:YEN | ONE [STAGE PLAIN]) (NI? BELOW | UNIT) [^YEN]{0,6}"
        " | (?<![BELOW NO]) FRACTIONS [HA WO]? COMMA?"
    )
    return bool(rest and (not rest.get("size") or rest["size"].value == width))
