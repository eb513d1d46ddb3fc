"""Tariff data as text: YAML, JSON, or the rate table as CSV."""

import json
from collections.abc import Iterator, Sequence
from typing import Literal

from extract.reading import Reading
from tariffs import rate_table, stored
from tariffs.messages import Catalogue, Message
from tariffs.model import Tariff

say = Catalogue("extract/export")

Form = Literal["yaml", "json", "csv"]


def as_text(tariff: Tariff, form: Form) -> str:
    if form == "csv":
        return rate_table.table([tariff])
    return stored.to_yaml(tariff) if form == "yaml" else stored.to_json(tariff)


def as_file(tariff: Tariff, form: Form) -> bytes:
    """Japanese Excel takes a CSV file for CP932 unless it begins with a byte order mark."""
    return as_text(tariff, form).encode("utf-8-sig" if form == "csv" else "utf-8")


def joined(readings: Sequence[Reading], form: Form) -> str:
    """Several tariffs in one text: a YAML stream, a JSON array, or one table with a column `source`."""
    if form == "csv":
        return rate_table.table([each.tariff for each in readings], [each.source for each in readings])
    if form == "json":
        return (
            json.dumps([stored.as_data(each.tariff) for each in readings], ensure_ascii=False, indent=2)
            + "\n"
        )
    return "".join(f"---\n{stored.to_yaml(each.tariff)}" for each in readings)


def doubts(reading: Reading) -> Iterator[Message]:
    """What makes the data unfit to rely on: unread items, and corrections to a document that has changed."""
    provenance = reading.tariff.provenance
    unread = [each.describe() for each in provenance.unread]
    unread += [each.describe() for each in provenance.unreviewed if each.may_hold_prices]
    stale = [each.describe() for each in provenance.corrections if each.stale]
    return (say("about", file=reading.source, message=message) for message in unread + stale)


def remarks(reading: Reading) -> Iterator[Message]:
    """What the figures alone do not show: corrections, text left out, marks, sentences to review, OCR."""
    provenance = reading.tariff.provenance
    for correction in provenance.corrections:
        if not correction.stale:
            yield say("about", file=reading.source, message=correction.describe())
    for entry in provenance.confirmations:
        if entry.location is None:
            yield say("about", file=reading.source, message=entry.describe())
    marks = [each.describe() for each in provenance.unreviewed if each.mark and not each.may_hold_prices]
    for message in (*(each.describe() for each in provenance.unseen), *marks):
        yield say("about", file=reading.source, message=message)
    if count := sum(not each.mark for each in provenance.unreviewed):
        yield say("to-review", file=reading.source, count=count)
    if count := sum(at.ocr for at in provenance.fields.values()):
        yield say("by-ocr", file=reading.source, count=count)
