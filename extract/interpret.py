"""From an outline to a tariff: the concept readers, in the order in which they may claim figures."""

import re
from pathlib import Path

from extract.ledger.record import Record
from extract.rates.reader import read_rates, set_aside_decoys
from extract.rates.survey import survey_of
from extract.readers import say
from extract.readers.document import UNKNOWN
from extract.rules.adjustment import read_adjustment
from extract.rules.adjustment_by_plan import split_by_plan
from extract.rules.deferrals import read_deferrals
from extract.rules.departures import read_departures
from extract.rules.discounts import read_discounts
from extract.rules.identity import read_identity
from extract.rules.leftovers import settle_leftovers
from extract.rules.payment import read_payment
from extract.rules.proration import read_proration
from extract.rules.roundings import read_roundings
from extract.rules.tax import read_tax
from extract.rules.unsupported import read_unsupported
from extract.statements import Statement, holds_value, statements
from extract.structure.outline import Outline
from extract.vocabulary import is_incidental
from tariffs.errors import InputError
from tariffs.model import Tariff
from tariffs.provenance import Location, SourceFile, Unread
from tariffs.provenance import say as say_provenance

_GAS = re.compile(r"ガス|瓦斯|原料価格|LNG|LPG")
_CHARGES = re.compile(r"基本料金?|単位料金|従量料金|従量単価|原料費調整|平均原料価格")
# An unknown character, unless it opens a sentence as a bullet or an item's number does.
_BLOT = re.compile(rf"(?!^{UNKNOWN}[ぁ-んァ-ー一-龥A-Z]{{2}}){UNKNOWN}")
_OTHER_UTILITIES = {
    "electricity": re.compile(r"kWh|キロワット時|電力量料金"),
    "water": re.compile(r"水道料金|給水|下水道使用料|水道事業|使用水量"),
}
_RATES_ELSEWHERE = re.compile(
    r"料金[^。]{0,30}(?:個別約款|選択約款|定義書|料金表|要綱)[^。]{0,10}(?:に定め|によ|で定め)"
)


def interpret(outline: Outline, path: Path) -> Tariff:
    document, record = outline.document, Record()
    found = list(statements(outline.root))
    unread_pages = [Location(page=page) for page in document.unread_pages]
    _require_gas_tariff(found, unread_pages, path)
    if unread_pages:
        record.flag("page", "rates", unread_pages)

    survey = survey_of(outline.root)
    set_aside_decoys(survey, found, record)
    live = [each for each in found if not _is_decoy(each, record)]
    prices = {
        each.figure
        for each in survey.sightings
        if (each.meaning.charge or each.meaning.status) and not each.is_foreign
    }

    read_identity(outline.root, live, record)
    unsupported = read_unsupported(live, record)
    read_tax(live, record)
    phrases = read_roundings(live, record)
    read_proration(live, record)
    before_adjustment = record.without(())
    read_adjustment(live, phrases, record)
    read_payment(live, phrases, record)
    read_discounts(live, phrases, prices, record)
    if not unsupported:
        read_rates(survey, live, outline.root, record)
        split_by_plan(live, phrases, before_adjustment, record)
        read_departures(live, record)
        has_rates = any(field.startswith("plans.") for field in record.values)
        if not has_rates and not _leaves_rates_to_others(live):
            record.flag("missing", "rates", field="plans")
    record.pass_over(survey.quantities)
    read_deferrals(live, record)
    settle_leftovers(live, record, unsupported=unsupported)
    for statement in live:
        if (blot := _BLOT.search(statement.text)) and _CHARGES.search(statement.text + statement.headings):
            record.flag("damaged", "rates", [statement.passage.locate(blot.start())])
    return record.tariff(SourceFile(name=document.name, sha256=document.sha256))


def _is_decoy(statement: Statement, record: Record) -> bool:
    """All its figures are examples or superseded, so its words set no rule either."""
    figures = [
        each.figure
        for each in statement.mentions
        if not is_incidental(each) and each.figure.kind != "percent"
    ]
    is_decoy = bool(figures) and not any(map(record.is_open, figures))
    for mention in statement.mentions if is_decoy else ():
        record.set_aside(mention.figure, "example")
    return is_decoy


def _leaves_rates_to_others(found: list[Statement]) -> bool:
    """General terms often hold rules alone."""
    has_schedule = any(
        re.search("別表.{0,4}料金表", each.text) or (holds_value(each.passage) and "基本料金" in each.text)
        for each in found
    )
    return not has_schedule and any(_RATES_ELSEWHERE.search(each.text) for each in found)


def _require_gas_tariff(found: list[Statement], unread_pages: list[Location], path: Path) -> None:
    text = "\n".join(each.text for each in found)
    gas = len(_GAS.findall(text))
    if _CHARGES.search(text):
        for kind, pattern in _OTHER_UTILITIES.items():
            # A gas tariff may mention the other utility, but has more to say of gas, and measures it in ㎥.
            mentions = len(pattern.findall(text))
            if mentions and ("㎥" not in text or (kind == "water" and mentions > gas)):
                raise InputError(say("other-tariff", file=path, kind=say_provenance(f"kind-{kind}")))
        if gas or ("㎥" in text and "単位料金" in text):
            return
    if unread_pages and (gas or len(text) < 200):
        raise InputError(
            say(
                "unreadable-pages",
                file=path,
                cause=Unread(reason="page", locations=unread_pages[:3]).describe(),
            )
        )
    raise InputError(say("no-tariff", file=path))
