"""Every amount and percentage in the document is accounted for: bound to a field, or set aside for a reason.

What is neither may change a bill, so it is an error until the user settles it in a corrections file.
So is a rule in words that plainly works on a charge in a way that the model cannot hold, and a picture
or object whose writing was not read. Text that a person does not see is left out, with a note.
"""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from extract.ledger.blank_corrections import blank_entry, on_one_line
from extract.ledger.companions import corrections_path
from extract.reading import Reading
from tariffs.messages import Message
from tariffs.provenance import Unread
from tariffs.reasons import is_placeholder
from verify.checks.reporter import Reporter
from verify.checks.unread_rule import how_to_confirm, id_of
from verify.result import Result


def check(reading: Reading, report: Reporter) -> Iterator[Result]:
    provenance = reading.tariff.provenance
    for item in provenance.unread:
        fields = [item.field] if item.field else []
        how = _how_to_settle(reading, report, item)
        error = report.unread("unread", *fields, at=item.locations, item=item.describe(), how=how)
        plain = how if item.reason == "unsupported" else error.plain_advice
        yield replace(error, sentence=item.sentence, plain_advice=plain)
    pictures = [each for each in provenance.unreviewed if each.may_hold_prices]
    for mark in pictures:
        entry = how_to_confirm(reading, mark.sentence, mark.location.document)
        error = report.unread("picture", at=[mark.location], item=mark.describe(), **entry)
        yield replace(error, id=id_of(mark))
    for omission in provenance.unseen:
        yield report.note("left-out", at=[omission.location], item=omission.describe())
    for correction in provenance.corrections:
        judge, key = (report.unread, "stale") if correction.stale else (report.note, "corrected")
        fields = [correction.field] if correction.field else []
        hashes = [report.say("hash", name=each.name, sha256=each.sha256) for each in provenance.documents]
        if is_placeholder(correction.reason) and not correction.stale:
            key = "no-reason"
        yield judge(key, *fields, correction=correction.describe(), value=correction.value, hashes=hashes)
    if scanned := [field for field, at in provenance.fields.items() if at.ocr and at.text]:
        yield report.note("ocr", *scanned, count=len(scanned))
    if reading.general and reading.paired:
        yield report.note("paired", general=reading.general.source)
    if not provenance.documents:
        yield report.inapplicable("no-ledger")
    elif not (provenance.unread or pictures):
        bound = {at for at in provenance.fields.values() if at.text}
        key = "accounted" if reading.outline else "accounted-earlier"
        yield report.passed(key, bound=len(bound), aside=len(provenance.set_aside))


def _how_to_settle(reading: Reading, report: Reporter, item: Unread) -> Message:
    at = item.locations[0] if item.locations else None
    documents = reading.tariff.provenance.documents
    index = at.document if at else 0
    owner = reading.general if index else reading
    if item.reason == "unsupported":
        return report.say("unsupported")
    if index >= len(documents):
        return report.say("edit-data")
    if item.sentence and not item.field:
        return report.say("confirmations-entry", **how_to_confirm(reading, item.sentence, index))
    file = corrections_path(
        owner.path if owner and owner.outline and owner.path else Path(documents[index].name)
    )
    content = on_one_line(blank_entry(item, owner or reading), documents[index].sha256)
    more = "" if item.field else report.say("field-unknown")
    return report.say("corrections-entry", file=file.name, content=content, more=more)
