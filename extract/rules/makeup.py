"""How the bill is made up: with no basic charge, in marginal blocks, or with no adjustment."""

from dataclasses import replace

from extract.language.seasons import season_name
from extract.ledger.record import Record
from extract.rates.components import Structure
from extract.rates.context import Survey
from extract.rates.cues import Period
from extract.rules.roundings import rounding_to
from extract.structure.sentence import Sentence

_IN_BLOCKS = (
    "[FIRST BELOW_REF] NO? QUANTITY | QUANTITY (UNTIL | UP_TO | WO? OVER) NO? [PART PORTION] | BLOCK"
    " | PLAIN NI ARISE [PART AMOUNT] [^COMMA]* [RATE BASE_RATE] WO MULTIPLY"
    " | USAGE WO .* (PILE_UP | [STAGE PLAIN] PER? NI? PLAIN COMMA? .* EACH .* [RATE BASE_RATE])"
    " | [RATE BASE_RATE VOLUME] .* PILE_UP"
    " | [PLAIN STAGE] (PER [NO NI]? | NI [APPLY ARISE] USAGE PER NI?) [^SUM]* [RATE BASE_RATE COEFFICIENT] WO"
    " [^SUM]* [MULTIPLY APPLY] .* [SUM ADD]"
    " | [RATE BASE_RATE COEFFICIENT] [HA WO] COMMA? THAT [PLAIN STAGE] (NO CAP NO | NI ARISE)"
    " USAGE NI (ONLY | MULTIPLY .* SUM)"
    " | STAGE NO USAGE TIMES | STAGE PER NO AMOUNT WO SUM"
    " | (USAGE WO [^COMMA]{0,6} STAGE | STAGE NO [USAGE AMOUNT]"
    " | [PLAIN STAGE] (NI APPLY | PER NO) [USAGE AMOUNT])"
    " .* [RATE BASE_RATE] WO MULTIPLY .* [SUM ADD]"
)
_AS_A_WHOLE = "USAGE NO? WHOLE | WHOLE [NO]? USAGE | WHOLE [NI WO] .* [MULTIPLY APPLY]"
# 使用量が属する区分の単価, 一つの単価に使用量を乗じ
_ONE_RATE = (
    "^[^EACH PART PILE_UP BLOCK STAGE SUM NOT]* (USAGE GA [APPLY ARISE] PLAIN NO | USAGE DE APPLY PLAIN NO)"
    " [RATE BASE_RATE COEFFICIENT] [^EACH PART PILE_UP BLOCK STAGE SUM NOT]* $"
)
_PICKS_ONE = "USAGE .* [TABLE BAND] (NO EITHER ONE? PLAIN?)? WO (ONE? PLAIN)? APPLY | APPLY TABLE HA .* USAGE"
_NO_BASIC = (
    "BASIC [HA WO] COMMA? [BILL ARISE PLAIN APPLY]? NOT | BASIC NO NOT | BASIC [HA COLON] COMMA? WAIVE"
    " | CHARGE HA COMMA? VOLUME ONLY"
)
_PRICES_A_SEASON = (
    "(?!.* [TERMS OTHER_TERMS GENERAL_RATES] | .* SEASON .* SEASON) season:SEASON AMONG? NO (PER_MONTH NO)?"
    " [CHARGE EARLY_CHARGE] HA .* BASIC .* [VOLUME USAGE]"
)
_ROUNDS_A_BLOCK = (
    "^[^SUM]* [BLOCK STAGE] ([^SUM PILE_UP]* MULTIPLY [^SUM PILE_UP ADD]*"
    " | PER? NO? [AMOUNT CHARGE VOLUME] .{0,2}) cut:ROUNDING"
)
_OF_BLOCKS = (
    "BLOCK PILE_UP PART FIRST EACH USAGE VOLUME BASIC RATE BASE_RATE ADJUSTED_RATE ADJUSTMENT MULTIPLY TIMES"
    " SUM ADD ADD_OR_SUBTRACT EITHER"
)


def read_makeup(sentences: list[Sentence], live: list[Sentence], survey: Survey, record: Record) -> Structure:
    """`sentences` are those about the monthly bill."""
    names = (unit.value for each in live for unit in each.named.all("MEASURED"))
    structure = Structure(quantities=list(dict.fromkeys(names)))
    titles = [each.words for each in live[:4] if each.clause.style == "root" and not each.is_full]
    structure.is_lp = any(each.find("FUEL [^ISSUER]* [TERMS CHARGE TABLE]") for each in titles)
    # LP gas through pipes is sold under the same law, and in the same tables, as city gas.
    structure.is_lp &= not any(unit.text in ("導管", "小売") for each in titles for unit in each.all("PLAIN"))
    # A row may be called 第1段階 in either kind of table, so what the sentences say comes first.
    for sentence in sorted(sentences, key=_only_names_a_row):
        if structure.whole and _only_names_a_row(sentence):
            sentence.explain("BLOCK")
        else:
            _read_blocks(sentence, structure, record)
    if not structure.marginal and not structure.whole:
        structure.is_lp &= not any(each.words.find(_PICKS_ONE) for each in sentences)
    _read_only_season(sentences, survey)
    if not any(each.meaning.charge == "basic" for each in survey.sightings):
        _read_no_basic(sentences, structure, record)
    return structure


def _only_names_a_row(sentence: Sentence) -> bool:
    if sentence.is_full or not sentence.words.has("BLOCK"):
        return False
    is_numbered = all(unit.parts for unit in sentence.words.all("BLOCK"))
    return is_numbered and not sentence.words.without("BLOCK").find(_IN_BLOCKS)


def _read_blocks(sentence: Sentence, structure: Structure, record: Record) -> None:
    words = sentence.words
    is_of_rates = sentence.speaks_of("RATE BASE_RATE VOLUME") or words.has("YEN PILE_UP STAGE")
    if words.has("DISCOUNT") or not is_of_rates:
        return
    blocks = words.find(_IN_BLOCKS)
    whole = words.find(_AS_A_WHOLE) or words.find(_ONE_RATE) or any(each.value for each in words.all("USAGE"))
    if words.ends("WHOLE [GA NI WO] [^COMMA]* [BE APPLY] [^COMMA IF]{0,3} NOT STOP_MARK"):
        sentence.claim(words.all("NOT AT_LEAST"))  # 全量がその段階の単価になるわけではありません
    elif words.find(
        "[PILE_UP STAGE BLOCK] [^COMMA]* [BE HA DO] ARISE? NOT CLOSE? STOP_MARK"
    ) and not words.has("IF BASIC"):
        structure.whole = structure.whole or sentence.locate()
        sentence.claim(words.all("NOT CUSTOMER"))
    elif whole and words.ends("MULTIPLY [^COMMA IF]{0,4} NOT STOP_MARK"):
        sentence.claim(words.all("NOT"))  # it only denies that one rate is for the whole
    elif whole and not (blocks and words.has("PART PILE_UP")):
        structure.whole = structure.whole or sentence.locate()
    elif blocks and not words.has("NOT"):
        structure.marginal = structure.marginal or sentence.locate(blocks.units[0], blocks.units[-1])
        sentence.claim(blocks.units.all("FIRST"))
    elif not (structure.marginal and words.has("BLOCK STAGE")):
        return
    sentence.explain(_OF_BLOCKS)
    if structure.marginal and not words.has("ADJUSTMENT") and (found := words.find(_ROUNDS_A_BLOCK)):
        cut = found["cut"].value
        rounding = rounding_to(cut.place.size, cut.way)
        record.state("part_roundings.block", rounding, sentence, found["cut"])


def _read_only_season(sentences: list[Sentence], survey: Survey) -> None:
    """融雪期間の料金は…: where no table names a season, the tables are for the one that is priced."""
    found = [(each, match) for each in sentences if (match := each.words.starts(_PRICES_A_SEASON))]
    prices = [each for each in survey.sightings if each.meaning.charge]
    if len(found) == 1 and not any(each.meaning.season for each in prices):
        sentence, match = found[0]
        period = Period(season_name(match["season"]), None, sentence.locate(match["season"]))
        for price in prices:
            price.meaning = replace(price.meaning, season=period)


def _read_no_basic(sentences: list[Sentence], structure: Structure, record: Record) -> None:
    for sentence in sentences:
        found = sentence.words.find(_NO_BASIC)
        is_first = found and not found.before and found.after.starts("[NO DE]* COMMA NO_USAGE")  # …ので、
        said = found.units if found and is_first else sentence.words
        if found and not said.has("IF MONTH THIS_MONTH MONTHS SEASON BUT NO_USAGE"):
            structure.no_basic = sentence.locate(found.units[0], found.units[-1])
            sentence.claim(*said.matches(_NO_BASIC))
    for sentence in sentences if structure.no_basic else ():
        free = sentence.words.find("NO_USAGE [^COMMA]{0,4} CHARGE HA COMMA? nothing:YEN")
        if free and free["nothing"].value == 0:
            record.dismiss(sentence, free["nothing"], "condition")
    if not any(each.words.has("BASIC") for each in sentences):
        for sentence in sentences:
            if sentence.words.find(
                "[CHARGE EARLY_CHARGE] HA [^PLUS ADD SUM]* USAGE WO MULTIPLY [^ADD SUM]* $"
            ):
                structure.no_basic = structure.no_basic or sentence.locate()


def read_wheeling(sentences: list[Sentence], record: Record) -> None:
    """A network's charges follow no fuel price."""
    title = next(
        (each for each in sentences if each.clause.style == "root" and each.words.has("WHEELING")), None
    )
    if title and not title.is_full and not any(field.startswith("adjustment.") for field in record.values):
        record.put("fixed_rates", True, title.locate())
        for sentence in sentences:
            sentence.explained.add("WHEELING")
