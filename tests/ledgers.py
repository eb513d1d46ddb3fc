"""Documents whose sentence ledger a test dictates, so that it holds whatever the extractor learns to read."""

from extract import interpret
from extract.ledger.quotation import lines_of
from extract.text.normalise import normalise
from tariffs.provenance import Location, NoBearing, Sentences, Unread, Unreviewed, Wording


def wording(printed, *leftovers):
    text = normalise(printed)
    return Wording(text=text, leftovers=[(text.index(x), text.index(x) + len(x)) for x in leftovers])


def to_review(printed, *leftovers, clause="第2条", **fields):
    return Unreviewed(sentence=wording(printed, *leftovers), location=Location(clause=clause), **fields)


def rule(printed, *leftovers, clause="第2条", kind="charge", **fields):
    sentence, at = wording(printed, *leftovers), Location(clause=clause)
    return Unread(reason="rule", kind=kind, sentence=sentence, locations=[at], **fields)


def figure(token, clause="第2条"):
    return Unread(reason="unbound", locations=[Location(text=token, clause=clause)])


def with_ledger(tariff, *items, **fields):
    """With 10 sentences read, 3 headings, and these items. Its figures count as one sentence together."""
    unread = [each for each in items if isinstance(each, Unread)]
    sentences = Sentences(
        read=10,
        unread=sum(bool(each.sentence) for each in unread) or int(bool(unread)),
        no_bearing=[NoBearing(reason="heading", count=3, location=Location(line=1))],
    )
    unreviewed = [each for each in items if isinstance(each, Unreviewed)]
    ledger = {"unread": unread, "unreviewed": unreviewed, "sentences": sentences, "occasional": []}
    return tariff.model_copy(update={"provenance": tariff.provenance.model_copy(update=ledger | fields)})


def dictate(monkeypatch, *items, **fields):
    """From now on, a text document's ledger has those of `items` that it prints, each on its line."""
    real = getattr(interpret.interpret, "real", interpret.interpret)

    def dictated(outline, path):
        lines = list(lines_of(outline.document))
        return with_ledger(
            real(outline, path), *(x for each in items for x in _placed(each, lines)), **fields
        )

    dictated.real = real
    monkeypatch.setattr(interpret, "interpret", dictated)


def _placed(item, lines):
    at = item.locations[0] if isinstance(item, Unread) else item.location
    for line in lines:
        if (item.sentence.text if item.sentence else normalise(at.text)) in normalise(line.text):
            there = at.model_copy(update={"line": line.number})
            yield item.model_copy(
                update={"locations": [there]} if isinstance(item, Unread) else {"location": there}
            )
