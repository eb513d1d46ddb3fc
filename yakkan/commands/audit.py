"""`yakkan audit`."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from tariffs.messages import Message
from yakkan import options
from yakkan.loading import telling_loader
from yakkan.terminal import progress, settings, show, tell

if TYPE_CHECKING:
    from reports.report import Report

MOST_LISTED = 20


def command(
    paths: options.Paths,
    output: Annotated[Path, Option("--output", "-o", metavar="DIR", help="The folder for the report.")],
    general: options.With = None,
    fail_on: options.FailOn = options.Level.error,
    waivers: Annotated[
        str | None, Option(metavar="FILE", help="Accepted findings, besides those kept beside a document.")
    ] = None,
    include: Annotated[
        list[str] | None,
        Option(metavar="FILE", help="JSON results of `rates --against` or `reconcile`. May be repeated."),
    ] = None,
) -> int:
    """Extract, verify and publish a report: DIR/site/index.html."""
    from reports.trail import Run
    from yakkan.auditing import published

    run = Run(paths, settings.lang, general, fail_on.value, waivers, include or ())
    report = published(run, output, telling_loader(), _stages())

    from reports.audit import INDEX
    from reports.report import say

    for waiver in report.lapsed:
        tell(say("lapsed", file=waivers, id=waiver.id))
    if report.documents:
        _show_verdict(report)
        show(say("where", file=output / INDEX))
    return report.exit_status


@contextmanager
def _stages() -> Iterator[Callable[[Message, int, int], None]]:
    """One progress bar at a time, named for the stage that reports."""
    bars: dict[str, Callable[[int, int], None]] = {}
    with ExitStack() as shown:

        def report(stage: Message, done: int, total: int) -> None:
            if stage.key not in bars:
                shown.close()
                bars[stage.key] = shown.enter_context(progress(stage))
            bars[stage.key](done, total)
            if done == total:
                shown.close()  # its thread would keep workers from being forked

        yield report


def _show_verdict(report: "Report") -> None:
    from reports.audited import standing_label
    from reports.report import say
    from verify.formats import counts
    from verify.verdicts import OPEN

    flagged = [each for each in report.worst_first if each.verdict in OPEN]
    for each in flagged[:MOST_LISTED]:
        found = counts(each.results)
        tally = {"errors": found["error"], "warnings": found["warning"]}
        show(say("document-line", file=each.label, verdict=standing_label(each.verdict), **tally))
    if flagged[MOST_LISTED:]:
        show(say("more-documents", count=len(flagged) - MOST_LISTED))
    for revision in report.revisions[:MOST_LISTED]:
        show(say("revision-line", title=revision.title, old=revision.old.label, new=revision.new.label))
    for included in report.included:
        show(say("included-line", title=included.title, tally=included.tally))
    show(say("verdict-line", headline=report.headline, tally=report.tally))
    results = (result for each in report.documents for result in each.results)
    if skipped := sum(each.status == "skipped" and each.gap == "undecided" for each in results):
        show(say("skipped-line", count=skipped))
