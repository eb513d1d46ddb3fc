"""A fee for lent equipment (設備料金) that nobody pays, that only some pay, or that goes by the item."""

from extract.language.compounds import charge_kind
from extract.language.words import Unit, Words
from extract.ledger.record import Record
from extract.rates.context import Sighting, Survey
from extract.rules.rider_words import Rider, count_in, label_of, twin_of
from extract.structure.sentence import Sentence
from extract.text.passage import Figure
from tariffs.component_model import MONTH

_THING = "[EQUIPMENT UNKNOWN]"
_FOR_SOME = "[EQUIPMENT UNKNOWN USE REQUEST] [^COMMA]{{0,5}} (CUSTOMER | IF) | ONLY"
_FOR_EACH = "ONE COUNTER PER | PER_METER"
_NOTHING = "[BILL ARISE APPLY] NOT | HA COMMA? (APPLY NOT | WAIVE)"
_OF_A_FEE = "EQUIPMENT UNKNOWN COST USE PAY"
_ADDS_UP = "BASIC VOLUME SUM ADD PLUS EACH"
# What would make it depend on more than having the equipment.
_DEPENDS = "QUANTITY USAGE NO_USAGE SEASON MONTHS DURATION DAYS DATE FRACTION PERCENT RELATION CAP"

_Price = tuple[Sentence, Unit]


def read_fees(sentences: list[Sentence], survey: Survey, record: Record) -> list[Rider]:
    """Returns those that a bill asks for or counts. One that everyone pays is left to the rate tables."""
    named: dict[str, list[Sentence]] = {}
    for sentence in sentences:
        for name in {unit.value for unit in sentence.named.all("COMPONENT")}:
            if charge_kind(name) == "fee":
                named.setdefault(name, []).append(sentence)
    return [rider for name, own in named.items() for rider in _read(name, own, sentences, survey, record)]


def _read(
    name: str, own: list[Sentence], sentences: list[Sentence], survey: Survey, record: Record
) -> list[Rider]:
    sightings = {each.figure: each for each in survey.sightings if each.meaning.charge == name}
    plans = set(survey.plans)
    if len(plans) > 1 and plans <= {label for each in sightings.values() for label in each.meaning.labels}:
        return []  # each plan has its own
    priced = [
        (each, unit)
        for each in sentences
        for unit in (record.open_figures(each, "YEN NUM") if each.mentions else ())
        if _is_its_price(each, each.figure(unit), own, sightings)
    ]
    twins = {twin_of(each.words, unit) for each, unit in priced}
    paid = [(each, unit) for each, unit in priced if unit.value != 0 and unit not in twins]
    zeros = [(each, unit) for each, unit in priced if unit.value == 0]
    exempt = [each for each in own if each in dict(zeros) or _says_nothing_is_due(each)]
    if any(each.words.has(_DEPENDS) for each in (*exempt, *dict(paid))):
        return []
    if paid:
        riders = _riders(name, paid, own, is_for_some=any(each.words.has("IF CUSTOMER") for each in exempt))
        if not riders:
            return []
    elif not exempt or any(each.words.has("IF CUSTOMER") for each in exempt):
        return []
    elif zeros and not any(each.words.has("NOT") for each in exempt):
        return []  # a price like any other
    else:
        riders = []
    for sentence, unit in priced:
        if sighting := sightings.get(sentence.figure(unit)):  # type: ignore[arg-type]
            sighting.is_foreign = True
    for sentence, zero in zeros:
        record.dismiss(sentence, zero, "condition")
    for sentence in own:
        sentence.claim(*(unit.within() for unit in sentence.named.all("COMPONENT") if unit.value == name))
        sentence.explain(_ADDS_UP if sentence.words.has("BASIC") else _OF_A_FEE)
        if sentence in exempt or (riders and _is_for_some(sentence)):
            sentence.claim(sentence.words.all("IF ONLY REQUEST" + " NOT WAIVE" * (sentence in exempt)))
    return riders


def _is_its_price(
    sentence: Sentence, figure: Figure | None, own: list[Sentence], sightings: dict[Figure, Sighting]
) -> bool:
    sighting = sightings.get(figure) if figure else None
    if not sighting or sighting.meaning.band or sighting.meaning.limits:
        return False
    return sentence in own or not (sighting.is_foreign or sentence.is_full)


def _says_nothing_is_due(sentence: Sentence) -> bool:
    found = sentence.named.find(f"COMPONENT [^COMPONENT BASIC VOLUME ADJUST COST]* ({_NOTHING}) STOP_MARK? $")
    return bool(found and found.units[1].is_("HA WO COLON APPLY"))


def _is_for_some(sentence: Sentence) -> bool:
    words = sentence.words
    return bool(words.find(_FOR_SOME)) and not words.has("EVERYONE REGARDLESS BASIC MAY NOTIFY")


def _riders(name: str, paid: list[_Price], own: list[Sentence], is_for_some: bool) -> list[Rider]:
    """One for each item of a list of equipment, or one in all."""
    is_for_some |= any(_is_for_some(each) for each, _ in paid) or any(
        _is_for_some(each) and each.words.has("ONLY") for each in own
    )
    items = [_item(each, unit) for each, unit in paid] if len(paid) > 1 else []
    is_a_list = bool(items) and all(items) and len(set(items)) == len(items)
    if is_a_list and not any(each.words.has("EVERYONE") for each in own):
        names = [f"{name}({item})" for item in items]
    elif len({unit.value for _, unit in paid}) == 1 and (
        is_for_some or any(count_in(x.words, name) for x, _ in paid)
    ):
        names = [name] * len(paid)
    else:
        return []
    riders = []
    for label, (sentence, unit) in zip(names, paid, strict=True):
        words = sentence.words
        count = next(
            filter(None, (count_in(x.words, label) for x, _ in paid if x is sentence or not is_a_list)), None
        )
        used = [*words.all(f"{_OF_A_FEE} IF ONLY"), *(x for f in words.matches(_FOR_EACH) for x in f.units)]
        if count and not is_a_list and (named := _count_named(own)):
            count, is_for_some = named, False  # those who have none give a count of 0
        twin, quantity = twin_of(words, unit), count or MONTH
        riders.append(
            Rider(
                sentence,
                unit,
                twin,
                words,
                label,
                quantity,
                False,
                "basic",
                used,
                sentence.clause,
                is_a_list or is_for_some,
            )
        )
    return riders


def _item(sentence: Sentence, unit: Unit) -> str:
    """The equipment that a row or an item names. A kind of house names a plan."""
    if sentence.headers:
        label, words = label_of(sentence.headers[0], sentence)
    else:
        found = (
            sentence.words.before(unit).since("YEN HA").find(f"PLAIN? {_THING} [EQUIPMENT UNKNOWN PLAIN]*")
        )
        words = found.units if found and not sentence.is_full else Words()
        label = sentence.text[words[0].start : words[-1].end] if words else ""
    is_a_thing = words.has("EQUIPMENT UNKNOWN") and not any(each in label for each in ("住宅", "戸建", "料"))
    return label if is_a_thing else ""


def _count_named(sentences: list[Sentence]) -> str | None:
    """月額に貸与台数を乗じた額."""
    for sentence in sentences:
        for found in sentence.words.matches("count:UNKNOWN WO MULTIPLY | TIMES by:UNKNOWN"):
            if (name := (found.get("count") or found["by"]).text).endswith("台数"):
                sentence.claim(found)
                return name
    return None
