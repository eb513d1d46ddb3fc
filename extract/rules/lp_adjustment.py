"""The adjustment of LP gas, which has a price index, a formula by 産気率, or both."""

from extract.ledger.record import Record
from extract.rules.fuel_prices import read_named_base
from extract.rules.lp_remarks import read_remarks
from extract.rules.lp_roundings import reread_roundings
from extract.rules.lp_sums import Formulas
from extract.rules.lp_terms import MARKETS
from extract.rules.move_limits import read_move_limits
from extract.rules.move_steps import read_steps
from extract.rules.neighbours import whole_document
from extract.rules.price_index import indexes_in, read_descriptions, read_index, read_notes
from extract.rules.roundings import Stated, put_roundings
from extract.rules.yield_formula import moves_of, read_offsets, read_slopes, slopes_of, yields_in
from extract.structure.clause_roles import is_occasional
from extract.structure.sentence import Sentence

_OWN_WORDS = f"{MARKETS} YIELD IMPORT_COST DOLLAR"


def has_index(monthly: list[Sentence]) -> bool:
    return any(each.words.has("PRICE_INDEX") for each in monthly) or any(
        each.words.find("PRICE_INDEX .* [TIMES MULTIPLY]") for each in _live(monthly)
    )


def is_for_lp(monthly: list[Sentence]) -> bool:
    return has_index(monthly) or any(yields_in(each) for each in monthly if "adjustment" in each.subjects)


def read_lp_adjustment(monthly: list[Sentence], roundings: list[Stated], record: Record) -> list[Stated]:
    """What only LP gas has. Returns the roundings, with what each is now known to round."""
    live = _live(monthly)
    named = {each.clause for each in live if each.words.has(_OWN_WORDS)}
    near = [
        each
        for each in live
        if "adjustment" in each.subjects or each.clause in named or each.words.has("NAMED_FEE")
    ]
    sentences = [each for each in near if "adjustment" in each.subjects or each.words.has(_OWN_WORDS)]
    for sentence in sentences:
        sentence.subjects |= {"adjustment"} if sentence.role == "monthly" else set()
    about = [each for each in sentences if each.role == "monthly"]
    formulas = Formulas(near)
    sums = list(formulas.sums())
    indexes = indexes_in(sums)
    slopes = slopes_of(sums)
    moves = moves_of(slopes, sums, about)
    scale = moves.scale
    if has_index(monthly):
        read_index(indexes, sentences, scale, record)
    in_slopes = {each.found.sentence for each in slopes if each.origin}
    read_named_base({x: formulas.spelt[x] for x in about if x not in in_slopes}, record, scale)
    if "adjustment.base_price" not in record.values:
        read_named_base({x: formulas.spelt[x] for x in about}, record, scale)
    read_slopes(slopes, about, record)
    read_notes(sums, sentences, record)
    for sentence in about:
        for unit in yields_in(sentence):
            if figure := sentence.figure(unit):
                record.reject(figure, "adjustment")
    if not slopes:
        roundings = read_steps(about, roundings, moves, record)
    roundings = reread_roundings(about, roundings, moves, slopes, indexes, record)
    put_roundings(roundings, record, of_adjustment=True)
    for stated in (each for each in roundings if each.subject == "amount" and slopes):
        stated.put("adjustment.above.amount_rounding", record)
    read_move_limits(about, moves, record)
    read_offsets(slopes, record)
    read_remarks(about, record)
    read_descriptions(sentences)
    return roundings


def _live(monthly: list[Sentence]) -> list[Sentence]:
    """An index is defined among the terms too."""
    return [
        each for each in whole_document(monthly) if each.role != "example" and not is_occasional(each.role)
    ]
