"""From an outline to a tariff: the rules, in the order in which they claim words, and then the ledgers."""

from pathlib import Path

from extract.examples.regions import in_examples
from extract.language.captions import is_incidental
from extract.ledger.amounts import close_amounts
from extract.ledger.blots import close_blots
from extract.ledger.pages import close_pages, unread_pages
from extract.ledger.record import Record
from extract.ledger.sentences import close_sentences
from extract.rates.reader import read_rates, set_aside_decoys
from extract.rates.survey import survey_of
from extract.rules.adjustment import read_adjustment
from extract.rules.adjustment_by_plan import split_by_plan
from extract.rules.assertions import read_assertions
from extract.rules.components import read_components
from extract.rules.deferrals import read_deferrals
from extract.rules.definitions import read_quantities
from extract.rules.discounts import read_discounts
from extract.rules.fees import read_fees
from extract.rules.holidays import read_holidays
from extract.rules.identity import read_identity
from extract.rules.makeup import read_makeup, read_wheeling
from extract.rules.minimum import read_minimum
from extract.rules.payment import read_payment
from extract.rules.proration import read_metering, read_proration
from extract.rules.restatements import read_restatements
from extract.rules.riders import read_riders
from extract.rules.roundings import put_roundings, read_roundings
from extract.rules.seasons import read_calendar
from extract.rules.sides import side_notes, side_worked_on
from extract.rules.tax import read_tax
from extract.rules.unsupported import read_unsupported
from extract.structure.clause_roles import is_occasional
from extract.structure.kind import leaves_rates_to_others, require_gas_tariff
from extract.structure.outline import Outline
from extract.structure.roles import assign_roles
from extract.structure.sentence import Sentence
from extract.structure.splitting import sentences_of
from tariffs.model import Tariff
from tariffs.provenance import SourceFile


def interpret(outline: Outline, path: Path) -> Tariff:
    document, record = outline.document, Record()
    sentences = sentences_of(outline.root)
    record.unread += unread_pages(document)
    require_gas_tariff(sentences, record.unread, path)
    assign_roles(sentences)

    worked = [each for each in in_examples(sentences) if not is_occasional(each.role)]
    survey = survey_of(outline.root, [each for each in sentences if is_occasional(each.role)])
    for sentence in worked:
        sentence.role = "example"
        for mention in sentence.mentions:
            record.set_aside(mention.figure, "example")
    set_aside_decoys(survey, sentences, record)
    prices = {
        each.figure
        for each in survey.sightings
        if (each.meaning.charge or each.meaning.status) and not each.is_foreign
    }
    for sentence in sentences:
        if (
            sentence in worked
            or _is_decoy(sentence, record)
            or (sentence.role == "example" and _works_out(sentence))
        ):
            sentence.role = "example"
        elif any(mention.figure in prices for mention in sentence.mentions) and sentence.role != "subsidy":
            sentence.role = "monthly"
    live = [each for each in sentences if each.role != "example"]
    monthly = [each for each in sentences if each.role == "monthly"]

    read_identity(outline.root, live, record)
    standing = [each for each in live if not is_occasional(each.role) and each.role != "eligibility"]
    structure = read_makeup(monthly, standing, survey, record)
    fees = read_fees(monthly, survey, record)
    read_components(monthly, survey, structure, record)
    fees += read_minimum(monthly, survey, record)
    read_tax(monthly, record)
    as_stated = read_roundings(monthly, record)
    read_metering(monthly, record)
    read_proration(monthly, record)
    before_adjustment = record.without(())
    roundings = read_adjustment(monthly, as_stated, record)
    read_payment(monthly, roundings, record)
    read_holidays(monthly, record)
    calendar = read_calendar(monthly, outline.root)
    unnamed = [
        each
        for each in monthly
        if not (structure.components and each.named.has("COMPONENT") and each.is_read)
    ]
    roundings = read_riders(unnamed, fees, roundings, prices, calendar, record)
    read_discounts(unnamed, roundings, prices, calendar, record)
    put_roundings(roundings, record, of_adjustment=False)
    structure.is_lp |= any(field.startswith("adjustment.index") for field in record.values)
    read_rates(
        survey, monthly, calendar, side_notes(live), side_worked_on(monthly), outline.root, structure, record
    )
    split_by_plan(monthly, as_stated, before_adjustment, record)
    has_rates = any(field.startswith("plans.") for field in record.values)
    if not has_rates and not leaves_rates_to_others(live):
        record.flag("missing", "rates", field="plans")
    read_quantities(standing, record)
    read_wheeling(live, record)
    read_unsupported(live, record)
    record.pass_over(survey.quantities)
    read_deferrals(live, record)
    read_restatements(monthly, record)
    read_assertions(monthly, calendar, record)

    close_amounts(sentences, record)
    close_blots(live, record)
    source = SourceFile(name=document.name, sha256=document.sha256)
    provenance, outline.judged = close_sentences(sentences, record, source)
    return record.tariff(close_pages(document, sentences, provenance))


def _works_out(sentence: Sentence) -> bool:
    """It says that it is an example, or it goes on to an example's total."""
    is_a_total = sentence.words.has("SUM BILL") and not sentence.words.has("BASIS BASIC RATE QUANTITY")
    return bool(sentence.words.starts("OPEN? ILLUSTRATION") and sentence.is_full) or is_a_total


def _is_decoy(sentence: Sentence, record: Record) -> bool:
    """All its figures are examples or superseded, so its words set no rule either."""
    figures = [
        each.figure for each in sentence.mentions if not is_incidental(each) and each.figure.kind != "percent"
    ]
    return bool(figures) and not any(map(record.is_open, figures))
