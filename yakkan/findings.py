"""Check results on the terminal: worst first, each finding with its source line."""

import json
from pathlib import Path

from extract.ledger.companions import waivers_path
from extract.ledger.quotation import is_on, lines_of
from extract.reading import Failure, Reading
from tariffs.messages import Catalogue
from tariffs.provenance import Location
from verify import formats, verdicts
from verify.checks import CHECK_NAMES, Entry
from verify.result import FINDINGS, Result
from yakkan.terminal import show, text

say = Catalogue("yakkan/verify")

_QUOTED_CHARACTERS = 70
_QUOTED_PLACES = 2


def show_results(entries: list[Entry], results: list[Result], waivers: Path | None, verbose: bool) -> None:
    checked = [entry for entry in entries if not isinstance(entry, Failure)]
    for reading, own in checked:
        _show_document(reading, own, verbose)
    if checked and len(entries) > 1:
        unusable = len(entries) - len(checked)
        show(say("total", documents=len(checked), unusable=unusable, counts=_counts(results)))
    open_findings = (  # what was not read is corrected or confirmed, as its advice says, and not waived
        (reading, result)
        for reading, own in checked
        for result in own
        if result.fails("warning") and result.check not in ("unread-figure", "unread-rule")
    )
    if first := next(open_findings, None):
        reading, result = first
        file = waivers or (waivers_path(reading.path) if reading.path else say("named-file"))
        show(say("how-to-waive", file=file))
        reason = json.dumps(text(say("reason")), ensure_ascii=False)
        show(f"  format_version: 1\n  waivers:\n    - id: {result.id}\n      reason: {reason}")


def _show_document(reading: Reading, results: list[Result], verbose: bool) -> None:
    show(" ".join(filter(None, (reading.source, "", reading.tariff.issuer, reading.tariff.title))))
    groups: dict[str, list[Result]] = {}
    for result in sorted(results, key=verdicts.gravity):
        if verbose or result.status != "pass":
            groups.setdefault("waived" if result.waived else verdicts.verdict_of(result), []).append(result)
    for verdict, group in groups.items():
        show()
        show(say("heading", verdict=say("accepted") if verdict == "waived" else verdicts.say(verdict)))
        for result in group:
            _show_result(reading, result, verbose, is_last=result is group[-1])
    show()
    unblemished = [
        name
        for name in CHECK_NAMES
        if {each.status for each in results if each.check == name} - {"note"} == {"pass"}
    ]
    if unblemished and not verbose:
        show(say("passed", checks=unblemished))
    verdict = verdicts.verdict_of_document(results)
    show(say("summary", counts=_counts(results)))
    show(say("verdict", verdict=say("accepted") if verdict == "note" else verdicts.say(verdict)))
    show()


def _show_result(reading: Reading, result: Result, verbose: bool, is_last: bool) -> None:
    if result.status in FINDINGS:
        _show_finding(reading, result)
        if not is_last:
            show()
        return
    show(say("line", status=say(result.status), check=result.check, text=result.message))
    if verbose and result.arithmetic:
        show(say("detail", text=result.arithmetic))


def _counts(results: list[Result]) -> list[object]:
    counts = formats.counts(results)
    return [say(f"count-{kind}", count=count) for kind, count in counts.items() if count or kind in FINDINGS]


def _show_finding(reading: Reading, result: Result) -> None:
    status = say("waived", status=say(result.status)) if result.waived else say(result.status)
    show(say("line", status=status, check=result.check, text=result.message))
    if result.waived:
        show(say("detail", text=formats.say("waiver", text=result.waived)))
        return
    quotes = {_quote(reading, at): at for at in result.locations[:_QUOTED_PLACES]}
    for quoted, at in quotes.items():
        if quoted and not result.sentence:  # a sentence is in the message, whole
            show(say("quote", place=at.describe(), text=quoted))
    for name in ("arithmetic", "advice"):
        if detail := formats.details(result)[name]:
            show(say("detail", text=formats.say(name, text=detail)))
    show(say("detail", text=f"id: {result.id}"))


def _quote(reading: Reading, at: Location) -> str:
    """The printed line at a place, shortened around its token."""
    owner = reading.general if at.document else reading
    lines = lines_of(owner.outline.document) if owner and owner.outline else ()
    line = " ".join(" ".join(each.text for each in lines if is_on(each, at)).split())
    start = max(0, min(line.find(at.text or "") - _QUOTED_CHARACTERS // 3, len(line) - _QUOTED_CHARACTERS))
    end = start + _QUOTED_CHARACTERS
    return "…" * (start > 0) + line[start:end] + "…" * (end < len(line))
