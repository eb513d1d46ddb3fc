"""A minimum charge that a sentence gives, and no table."""

from collections.abc import Iterator

from extract.ledger.record import Record
from extract.rates.context import Survey
from extract.rules.rider_words import Rider
from extract.structure.sentence import Sentence
from tariffs.component_model import MONTH

_OF_THE_CHARGE = (
    "BUT? COMMA? THAT? (PER_MONTH NO)? (CHARGE | BASIC [TO AND] VOLUME TO? NO SUM | SUM)"
    " (NO AMOUNT)? [GA HA] COMMA?"
)
_ASIDE = "(OPEN SIDE CLOSE)?"
_MINIMUM = (
    f"{_OF_THE_CHARGE} (limit:YEN {_ASIDE} [NI WO]? BELOW NO? [IF MONTH] HA? COMMA?"
    f" (THAT? [CHARGE AMOUNT] WO)? yen:YEN {_ASIDE} (WO (THIS_MONTH NO)? [FLOOR CHARGE])? [BE BILL]{{1,2}}"
    f" | least:YEN {_ASIDE} WO FLOOR BE) STOP_MARK $"
)


def read_minimum(sentences: list[Sentence], survey: Survey, record: Record) -> Iterator[Rider]:
    """The whole sentence must say that and no more. One that the tables name as a price is left to them."""
    for sentence in sentences:
        words = sentence.words
        found = (
            words.starts(_MINIMUM) if words.has("BELOW FLOOR") and not sentence.subjects - {"tax"} else None
        )
        if not found:
            continue
        unit, limit = found.get("yen") or found["least"], found.get("limit")
        own = [each for each in survey.sightings if each.figure in map(sentence.figure, words.all("YEN"))]
        is_tabled = any(
            each.meaning.charge == "最低料金" and not each.is_foreign for each in survey.sightings
        )
        if (not limit or limit.value == unit.value) and not is_tabled:
            for sighting in own:
                sighting.is_foreign = True
            if limit:
                record.dismiss(sentence, limit, "repeated")
            yield Rider(
                sentence,
                unit,
                None,
                words[:0],
                "最低料金",
                MONTH,
                False,
                "minimum",
                list(words),
                sentence.clause,
                False,
            )
