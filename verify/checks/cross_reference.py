"""Each citation has a target, and the target is about what the citing sentence says.

Renumbering a document leaves citations pointing at the wrong clause, which then reads as the rule.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby

from extract.reading import Reading
from extract.structure.outline import Clause, Outline
from extract.text.passage import Passage
from verify.checks.passages import passages
from verify.checks.references.attachments import attachments
from verify.checks.references.citations import Citation, citations, inline_markers
from verify.checks.references.subjects import WINDOWS, Subjects
from verify.checks.references.targets import Targets
from verify.checks.reporter import Reporter
from verify.result import Result

_TERMS_ENDINGS = ("約款", "条例", "規程", "供給条件", "定義書", "要綱")
_ITSELF = re.compile(
    rf"(?:この|本|当該).*(?:{'|'.join(_TERMS_ENDINGS)})|(?:この|本)(?:規則|細則|規約|要領|契約書|協定)"
)


@dataclass
class _Index:
    outline: Outline

    @cached_property
    def targets(self) -> Targets:
        return Targets(self.outline.root)

    @cached_property
    def subjects(self) -> Subjects:
        return Subjects(self.outline.root)


@dataclass
class _Followed:
    """A citation, the document that it leads into (or that document's name), and its targets there."""

    citation: Citation
    into: _Index | str
    targets: list[Clause] | None = None


@dataclass
class Walk:
    """Follows every citation of a document that has an outline, and counts them as it goes."""

    reading: Reading
    report: Reporter
    tally: Counter[str] = field(default_factory=Counter)
    elsewhere: Counter[str] = field(default_factory=Counter)  # by the name of the other document

    @cached_property
    def own(self) -> _Index:
        assert self.reading.outline
        return _Index(self.reading.outline)

    @cached_property
    def general(self) -> _Index | None:
        general = self.reading.general
        return _Index(general.outline) if general and general.outline else None

    def faults(self) -> Iterator[Result]:
        for clause, own in groupby(passages(self.own.outline.root), key=lambda each: each[0]):
            run: list[_Followed] = []  # citations joined by 及び share a document and a subject
            lead = ""
            for _, passage in own if clause.parent else ():
                for citation in citations(passage.text, lead):
                    followed = self._follow(citation, clause, run[-1] if run else None)
                    run = [*run[-9:], followed] if citation.continues else [followed]
                    yield from self._judge(run, clause, passage)
                lead = passage.text

    def _follow(self, citation: Citation, clause: Clause, previous: _Followed | None) -> _Followed:
        repeats = citation.steps[0].text.startswith("同")
        if repeats and not previous:
            return _Followed(citation, self.own)
        counts_from_here = citation.steps[0].kind == "relative" and not repeats  # 前条又は前2項
        leans_on = previous if (citation.continues or repeats) and not counts_from_here else None
        into = leans_on.into if leans_on else self._named(citation.document)
        if isinstance(into, str) or (leans_on and not leans_on.targets):
            return _Followed(citation, into)
        origins = (leans_on.targets or []) if leans_on else []
        origins = origins + [clause] * (into is self.own and not repeats)
        targets = into.targets.follow(citation.steps, origins)
        if targets == [] and citation.follows_a_noun:
            return _Followed(citation, "")
        if targets == [] and previous and previous.into is not self.own and not citation.document:
            # After a citation of another document, one with no name may be of either.
            if leans_on and (own := self.own.targets.follow(citation.steps, [clause])):
                return _Followed(citation, self.own, own)
            if not leans_on and citation.steps[0].kind == previous.citation.steps[0].kind == "article":
                return _Followed(citation, into)
        return _Followed(citation, into, targets)

    def _named(self, name: str | None) -> _Index | str:
        tariff = self.reading.tariff
        if name is None or _ITSELF.fullmatch(name):
            return self.own
        if name[0] in "「『":  # a title, unless it is a heading or a term of this document
            return (
                self.own
                if self.own.subjects.homes(name[1:-1]) or name[1:-1] in (tariff.title or "")
                else name
            )
        is_deferred_to = any(name.endswith(each.to) or each.to.endswith(name) for each in tariff.defers)
        if not name.endswith(_TERMS_ENDINGS):
            return name
        if not is_deferred_to and name in (tariff.title or ""):
            return self.own
        title = self.reading.general.tariff.title if self.reading.general else None
        return self.general if self.general and (is_deferred_to or name in (title or "")) else name

    def _judge(self, run: list[_Followed], clause: Clause, passage: Passage) -> Iterator[Result]:
        citation, into, targets = run[-1].citation, run[-1].into, run[-1].targets
        text, start, end = passage.text, citation.start, citation.end
        subject = None if isinstance(into, str) else into.subjects.of(text, start, end, citation.caption)
        if (citation.is_tentative and not subject) or (not targets and text.endswith("この", 0, start)):
            return
        if isinstance(into, str):
            self.elsewhere[into] += 1
            return
        if targets is None or (not targets and into.outline.document.unread_pages):
            self.tally["untraced"] += 1
            return
        self.tally.update(["followed", "with-subject"] if subject else ["followed"])
        together = [target for each in run if each.into is into for target in each.targets or ()]
        if not targets:
            key = "missing"
        elif targets == [clause] and _points_away(citation, text):
            key = "itself"
        elif subject and not any(into.subjects.fits(subject, target, clause) for target in together):
            key = "other-subject"
        else:
            return
        say, term = self.report.say, subject.terms[0] if subject else None
        homes = [home.label for home in into.subjects.homes(term) if home is not clause] if term else []
        title = into.subjects.title(targets[0]) if targets else ""
        yield self.report.warning(
            key,
            at=[passage.locate(start, end, quote=True)],
            clause=clause.label,
            cited=text[start:end] if into is self.own else say("in-general", cited=text[start:end]),
            subject=say("windows") if term == WINDOWS else term,
            title=say("titled", title=title) if title else "",
            hint=say("hint", clauses=list(dict.fromkeys(homes))[:3]) if homes else "",
        )


def _points_away(citation: Citation, text: str) -> bool:
    """Unlike "以下この(4)において" and "本条", which mean the clause that they stand in."""
    is_marker = all(step.kind in ("paren", "circle", "kana") for step in citation.steps)
    is_listed = citation.continues or text.startswith(
        ("及", "および", "又", "または", "、", "から"), citation.end
    )
    is_here = text.endswith(("以下", "以下、", "この", "本"), 0, citation.start)
    return is_marker and not (is_listed or is_here or _ends_a_series(citation, text))


def _ends_a_series(citation: Citation, text: str) -> bool:
    """A remark on a whole list stands under its last item: イの場合は…、ロの場合は…, or ①…②…③の."""
    step, before = citation.steps[0], text[: citation.start]
    earlier = [each for each in citations(before) if [x.kind for x in each.steps] == [step.kind]]
    if any(text.startswith("の場合", each.end) for each in earlier) and text.startswith(
        "の場合", citation.end
    ):
        return len(citation.steps) == 1
    numbers = {each.steps[0].number for each in earlier} | {each.number for each in inline_markers(before)}
    return len(citation.steps) == 1 and {(step.number or 0) - back for back in (1, 2)} <= numbers


def check(reading: Reading, report: Reporter) -> Iterator[Result]:
    if reading.outline is None:
        yield report.inapplicable("needs-document")
        return
    walk = Walk(reading, report)
    faults = list(walk.faults())
    yield from faults
    yield from attachments(reading, report)
    if walk.tally["followed"] and not faults:
        yield report.passed("sound", count=walk.tally["followed"], with_subject=walk.tally["with-subject"])
    if walk.tally["untraced"]:
        yield report.undecided("untraced", count=walk.tally["untraced"])
    other_terms = {name: count for name, count in walk.elsewhere.items() if name.endswith(_TERMS_ENDINGS)}
    for name, count in other_terms.items():
        yield report.undecided("elsewhere", name=name, count=count)
    if not walk.tally and not other_terms:
        yield report.inapplicable("none")
