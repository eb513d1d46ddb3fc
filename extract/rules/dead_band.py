"""The dead band of an LP adjustment: a move too small to change the rates."""

from decimal import Decimal

from extract.language.words import Match, Words
from extract.ledger.record import Record
from extract.structure.sentence import Sentence

_PATH = "adjustment.dead_band"
_MOVES = "DIFFERENCE CHANGE ADJUSTMENT"
_LIMIT = (
    "size:[YEN PERCENT] [PER_TON PER_M3]? (SLASH KILOGRAM)? (OPEN [^OPEN CLOSE]* CLOSE)? [WO NI NO]?"
    " edge:[BELOW UP_TO AT_LEAST OVER CAP] (?!NO? FRACTIONS | [HA WO] WAY | [PART PORTION AMOUNT])"
)
_STANDS = (
    "[ADJUST ADJUSTMENT] [HA WO]? [DO APPLY ADD_OR_SUBTRACT BE]? NOT | ADJUSTMENT [HA WO] [YEN ZERO NUM] BE"
    " | [RATE BASE_RATE COEFFICIENT] [HA WO] (CAP | AS_IT_IS | [AMEND PLAIN] NOT)"
    " | [BASE_RATE COEFFICIENT] (WO APPLY | BE)"
)
_MOVES_THEN = "[ADJUST ADJUSTMENT ADD_OR_SUBTRACT CHANGE FORMULA]"
_EXCESS = "(YEN WO)? OVER [PART PORTION AMOUNT] | BLOCK | [DIFFERENCE CHANGE] FROM YEN WO SUBTRACT"
_DENIED = "ONLY? (DE? HA? NOT | REPLACE)"  # 超えた部分だけでなく
_OTHER_MEASURE = "OTHER_MONTH MONTHS SEASON CARRY DURATION CUSTOMER READOUT FORMER"
_LARGEST_AMOUNT = 100  # yen a cubic metre; a band of yen a tonne is far wider


def read_dead_band(about: list[Sentence], scale: int, record: Record) -> None:
    """Any other limit on the move, such as a cap, is reported: it is no limit on the price."""
    for sentence in about:
        before = sentence.before_in_clause
        is_of_the_price = sentence.words.has("FUEL_PRICE AVERAGE") and not sentence.words.has(_MOVES)
        goes_on = before is not None and f"{_PATH}.size" in before.fields and not is_of_the_price
        for found in sentence.words.matches(_LIMIT):
            figure = sentence.figure(found["size"])
            is_limit = figure and record.is_open(figure) and (goes_on or _is_of_a_move(found))
            if figure and is_limit and not _read(sentence, found, scale, record):
                record.reject(figure, "adjustment")
        if goes_on or sentence.words.find("[DIFFERENCE CHANGE] [GA HA WO NO] [^BASE_PRICE]* YEN"):
            _read_excess(sentence, scale, record)
            if goes_on or sentence.words.has("RELATION CAP"):
                _reject_other_limits(sentence, record)


def _is_of_a_move(limit: Match) -> bool:
    return bool(
        limit.before.has(_MOVES)
        or limit.before.ends("PLAIN [GA HA] COMMA? PLUS_MINUS")
        or limit.after.starts("[PLAIN ADD_OR_SUBTRACT] IF")
    )


def _reject_other_limits(sentence: Sentence, record: Record) -> None:
    for unit in record.open_figures(sentence, "YEN"):
        if (figure := sentence.figure(unit)) and (unit.value or 0) > _LARGEST_AMOUNT:
            record.reject(figure, "adjustment")


def _read_excess(sentence: Sentence, scale: int, record: Record) -> None:
    """Only what is beyond the band counts."""
    size, excess = record.values.get(f"{_PATH}.size"), sentence.words.find(_EXCESS)
    if (
        size
        and excess
        and all(size in (each.value, (each.value or 0) * scale) for each in excess.units.all("YEN"))
    ):
        denied = excess.after.starts(_DENIED)
        record.state(f"{_PATH}.excess_only", not denied, sentence, *excess.units)
        sentence.claim(denied)
        sentence.explain("ONLY")
        for unit in excess.units.all("YEN"):
            record.dismiss(sentence, unit, "repeated")


def _read(sentence: Sentence, found: Match, scale: int, record: Record) -> bool:
    words, size, edge, then = sentence.words, found["size"], found["edge"], found.after.since("IF")
    is_within = edge.is_("BELOW UP_TO CAP")
    stands = then.find(_STANDS)
    zeros = [unit for each in then.matches(_STANDS) for unit in each.units.all("YEN NUM")]
    if is_within:
        is_band = (
            stands
            and not any(each.value for each in zeros)
            and not (edge.is_("CAP") and found.units.has("WO"))
        )
    else:
        is_said_again = any(each.value == size.value for each in found.after.all("YEN")) and not then.find(
            _EXCESS
        )
        whole = then.find(f"({_EXCESS}) {_DENIED}")
        is_limited = (whole.after if whole else then).has("CAP NOT")
        is_band = then.find(_MOVES_THEN) and not (stands or is_limited or is_said_again)
    is_one_way = len(Words(found.before + found.after.until("IF")).all("RISE FALL OVER BELOW PICK")) == 1
    if not is_band or size.value is None or words.has(_OTHER_MEASURE) or (is_one_way and words.has("IF")):
        return False
    subject = found.before.last(_MOVES)
    was_amount = not subject and record.values.get(f"{_PATH}.of") == "amount"
    is_amount = was_amount or (
        found.before[-4:].has("PER_M3")
        or found.units.has("PER_M3")
        or bool(subject and subject.is_("ADJUSTMENT"))
    )
    value = size.value * (1 if is_amount else scale)
    if size.is_("PERCENT"):
        base = record.values.get("adjustment.base_price")
        if not base or not found.before.has("BASE_PRICE") or is_amount:
            return False
        value = (base * size.value).normalize() + Decimal(0)
    if is_amount != (value < _LARGEST_AMOUNT):
        return False
    record.take(f"{_PATH}.size", sentence, size, value)
    record.state(f"{_PATH}.of", "amount" if is_amount else "change", sentence, size)
    record.state(f"{_PATH}.inclusive", edge.is_("UP_TO CAP OVER"), sentence, edge)
    is_rounded = "above.amount_rounding" if is_amount else "change_rounding"
    if subject and subject.is_("CHANGE ADJUSTMENT") and f"adjustment.{is_rounded}" in record.values:
        record.put(f"{_PATH}.after_rounding", True)
    _read_excess(sentence, scale, record)
    sentence.claim(stands, found.units, *words.matches("IF NI? ONLY"), words.all("IF"))
    sentence.explain(
        f"{_MOVES} EITHER EACH FUEL_PRICE AVERAGE BASE_PRICE ADJUST PLUS_MINUS RISE FALL ADD_OR_SUBTRACT"
    )
    for zero in zeros:
        record.dismiss(sentence, zero, "condition")
    return True
