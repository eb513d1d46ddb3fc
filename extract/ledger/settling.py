"""Taking what a person has settled out of the ledgers, so that every sentence is still counted once."""

from collections.abc import Sequence

from extract.ledger.quotation import Item, Original, place_of
from tariffs.provenance import Location, NoBearing, Provenance, Sentences


def settled(
    provenance: Provenance, items: Sequence[Item], original: Original, *, is_answered: bool
) -> Provenance:
    """Without `items`. Their sentences count as read if they were answered, and else as confirmed."""
    unread = [each for each in provenance.unread if each not in items]
    unreviewed = [each for each in provenance.unreviewed if each not in items]
    ledger = provenance.sentences
    if ledger and items:
        still_open = _sentences(unread, provenance, original)
        before = _sentences(provenance.unread, provenance, original)
        freed = [at for key, at in before.items() if key not in still_open][: ledger.unread]
        own = (x for x in provenance.unreviewed if not (x.location.document or x.mark))
        reviewed = [x.location for x in own if x in items]
        ledger = _moved(ledger, [*freed, *reviewed], ledger.unread - len(freed), is_answered)
    return provenance.model_copy(update={"unread": unread, "unreviewed": unreviewed, "sentences": ledger})


def _sentences(items: Sequence[Item], provenance: Provenance, original: Original) -> dict[object, Location]:
    """The document's own sentences that hold these items. One sentence may hold a rule and many figures."""
    rules = [(each, original.quote(each)) for each in provenance.unread if each.sentence]
    found: dict[object, Location] = {}
    for item in items:
        at = place_of(item)
        if at.document:
            continue
        if item.sentence:
            found.setdefault((item.sentence.text, at.clause), at)
        elif at.text:
            around = (x for rule, x in rules if place_of(rule).clause == at.clause and x.holds(at.text or ""))
            found.setdefault(((next(around, None) or original.quote(item)).text, at.clause), at)
    return found


def _moved(ledger: Sentences, places: list[Location], unread: int, is_answered: bool) -> Sentences:
    if is_answered:
        return ledger.model_copy(update={"read": ledger.read + len(places), "unread": unread})
    runs = [NoBearing(reason="confirmed", location=at.model_copy(update={"text": None})) for at in places]
    return ledger.model_copy(update={"no_bearing": [*ledger.no_bearing, *runs], "unread": unread})
