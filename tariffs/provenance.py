"""Where each value came from, and what was seen in the document but is not a value."""

from collections import Counter
from datetime import date
from itertools import groupby
from typing import Annotated, Literal

from pydantic import Field

from tariffs.base import SPARSE, Model, Month
from tariffs.messages import Catalogue, Message
from tariffs.page_kinds import UNREAD_MARKS, UNREMARKED, LeftOutReason, MarkKind

say = Catalogue("tariffs/provenance")

Origin = Literal["stated", "inherited", "corrected", "assumed"]

# The part of a bill that an unread item may change. Every bill depends on "rates".
Scope = Literal["rates", "adjustment", "discount", "payment", "proration"]

UnreadReason = Literal["unbound", "damaged", "conflict", "missing", "rule", "unsupported", "page", "doubtful"]

SetAsideReason = Literal[
    "example",
    "superseded",
    "adjusted-rate",
    "difference",
    "derived",
    "tax-share",
    "rounding-unit",
    "repeated",
    "other-fee",
    "condition",
    "subsidy",
    "unsupported",
    "dismissed",
]

# Money that changes hands on an occasion, and never in the monthly bill.
Occasion = Literal["settlement", "heat-shortfall", "outage", "works", "meter-error", "deposit", "fee"]

# Why a sentence has no bearing on the monthly bill.
NoBearingReason = Literal[
    "heading",  # a title, a caption or a line of the cover
    "other-subject",  # safety, equipment, the contract and the like
    "occasional",  # part of an occasional rule
    "other-term",  # defines a term that the bill does not use
    "procedure",  # notices, applications, and how money is handed over
    "discretion",  # what the issuer may do on some occasion
    "input",  # how the usage, the dates or the fuel prices that a bill is given come about
    "eligibility",  # who may have a plan or a discount, and from when
    "earlier-bills",  # keeps the former terms for what was billed before the document took effect
    "example",
    "subsidy",
    "unsupported",  # part of a kind of tariff that is reported as not supported
    "confirmed",  # by a person
]


class Location(Model):
    """A place in a document: a page and box for a PDF, a line for text and Word."""

    text: str | None = Field(None, description="The token as printed. Absent for a rule given in words.")
    clause: str | None = None
    page: int | None = None
    box: tuple[float, float, float, float] | None = Field(
        None, description="Left, top, right, bottom in points from the page's top left corner."
    )
    line: int | None = None
    cell: str | None = Field(None, description="In a spreadsheet: the sheet, if any, and the address.")
    document: int = Field(0, ge=0, description="Index into provenance.documents.")
    ocr: bool = False
    doubtful: bool = False

    def describe(self) -> Message:
        """For example "別表3(1), page 7, read by OCR"."""
        parts = [
            say("general-terms") if self.document else None,
            self.clause,
            say("page", page=self.page) if self.page else None,
            say("line", line=self.line) if self.line and not self.cell else None,
            say("cell", cell=self.cell) if self.cell else None,
            say("ocr") if self.ocr else None,
            say("doubtful") if self.doubtful else None,
        ]
        return say("place", parts=[part for part in parts if part] or say("nowhere"))


class SourceFile(Model):
    name: str
    sha256: str


class SetAside(Model):
    """An amount or percentage that no bill depends on."""

    reason: SetAsideReason
    location: Location


class Reach(Model):
    """Narrows a scope to the bills that meet every field given."""

    part: Literal["late-charge", "interest"] | None = Field(None, description="Only bills paid that late.")
    discounts: list[str] = Field([], description="Only bills with one of these discounts, by name.")
    months: list[Month] = Field([], description="Only these reading months.")
    until: date | None = Field(None, description="Only periods that end on or before this day.")

    def limits(self) -> list[Message]:
        return [
            *([say(f"only-{self.part}")] if self.part else []),
            *([say("only-discounts", names=self.discounts)] if self.discounts else []),
            *([say("only-months", months=self.months)] if self.months else []),
            *([say("only-until", day=self.until)] if self.until else []),
        ]


def describe_reach(affects: Scope, only: Reach | None) -> Message:
    """The part of a bill that something may touch, as in "late payment (only bills with interest)"."""
    part, limits = say(f"scope-{affects}"), only.limits() if only else []
    return say("reach", part=part, limits=limits) if limits else part


class Wording(Model):
    """A sentence that was not read whole."""

    text: str = Field(description="Normalised: half-width, without spaces, with figures in digits.")
    leftovers: list[tuple[int, int]] = Field([], description="Start and end of the words that no rule used.")

    def pieces(self) -> list[tuple[str, bool]]:
        """The whole text in stretches, each with whether it is left over."""
        left = {at for start, end in self.leftovers for at in range(max(start, 0), min(end, len(self.text)))}
        runs = groupby(enumerate(self.text), lambda each: each[0] in left)
        return [("".join(char for _, char in run), is_left) for is_left, run in runs]

    @property
    def leftover_words(self) -> list[str]:
        return [words for words, is_left in self.pieces() if is_left]

    def __str__(self) -> str:
        """As it reads in a message: with the leftover words in 【 】."""
        return "".join(f"【{words}】" if is_left else words for words, is_left in self.pieces())


class Unreviewed(Model):
    """What may bear on a bill and was not applied: a sentence with words that no rule used, or a mark."""

    sentence: Wording = Field(description="For a mark, what it says, or what tells it from others.")
    location: Location
    affects: Scope = "rates"
    only: Reach | None = None
    mark: MarkKind | None = Field(None, description="Absent for a sentence of the document's text.")

    @property
    def may_hold_prices(self) -> bool:
        """It is writing that nobody has read."""
        return self.mark in UNREAD_MARKS

    @property
    def reach(self) -> Message:
        return describe_reach(self.affects, self.only)

    def describe(self) -> Message:
        key = f"mark-{self.mark}" if self.mark else "to-review"
        return say(key, sentence=self.sentence, place=self.location.describe(), reach=self.reach)


class Omission(Model):
    """Something in the file that is no part of the document. Its place quotes it."""

    reason: LeftOutReason
    count: int = Field(1, ge=1, description="How often it recurs, as a watermark does on every page.")
    location: Location

    def describe(self) -> Message:
        key = "left-out-text" if self.location.text else "left-out"
        why = say(f"left-out-{self.reason}")
        return say(key, why=why, text=self.location.text, place=self.location.describe())


def signed(reason: str, who: str | None, when: date | None) -> Message | str:
    signature = [each for each in (who, when) if each]
    return say("signed", reason=reason, signature=signature) if signature else reason


class Confirmation(Model):
    """A person's word on one sentence, as it was applied."""

    sentence: Wording
    location: Location | None = Field(None, description="Absent where the entry matches no open sentence.")
    reason: str
    who: str | None = None
    when: date | None = None
    fields: list[str] = Field([], description="Those that it was answered with. None: it has no bearing.")
    file: str = Field(description="The name of the confirmations or corrections file that holds the entry.")

    def describe(self) -> Message:
        return say(
            "confirmation-lapsed" if self.location is None else "answered" if self.fields else "confirmed",
            sentence=self.sentence,
            place=self.location and self.location.describe(),
            fields=self.fields,
            file=self.file,
            reason=signed(self.reason, self.who, self.when),
        )


class OccasionalRule(Model):
    """A clause on a settlement, heat shortfall, an outage, works or the like. No bill applies it."""

    kind: Occasion
    heading: str | None = None
    location: Location


class NoBearing(Model):
    """A run of sentences in one clause that have no bearing for one reason, and where it begins."""

    reason: NoBearingReason
    count: int = Field(1, ge=1)
    location: Location


class Sentences(Model):
    """The sentence ledger of the document itself. With `unreviewed`, it accounts for every sentence."""

    read: int = Field(0, ge=0)
    unread: int = Field(0, ge=0, description="Those that hold an unread figure or rule.")
    no_bearing: list[NoBearing] = []

    @property
    def by_reason(self) -> Counter[NoBearingReason]:
        """How many have no bearing, for each reason."""
        counts = Counter[NoBearingReason]()
        for run in self.no_bearing:
            counts[run.reason] += run.count
        return counts


class Unread(Model):
    """Something that a bill may depend on, and that could not be read."""

    reason: UnreadReason
    affects: Scope = "rates"
    field: str | None = Field(None, description="The field concerned, where that is known.")
    kind: str | None = Field(None, description="Which unsupported feature or unknown rule it is.")
    locations: list[Location] = []
    only: Reach | None = None
    sentence: Wording | None = Field(None, description="For a rule in words, the sentence that gives it.")
    cause: Annotated[str | None, SPARSE] = Field(None, description="Why the OCR libraries did not start.")

    def describe(self) -> Message:
        places = [
            say("token-at", token=at.text, place=at.describe()) if at.text else at.describe()
            for at in self.locations
        ]
        has_own_words = self.reason == "page" and say.has(f"unread-{self.kind}")
        item = say(
            f"unread-{self.kind if has_own_words else self.reason}",
            places=places or say("nowhere"),
            field=self.field,
            kind=say(f"kind-{self.kind}") if self.kind and say.has(f"kind-{self.kind}") else self.kind,
            **({"cause": self.cause} if self.cause else {}),  # a finding's id hashes these arguments
        )
        return say("with-sentence", item=item, sentence=self.sentence) if self.sentence else item


class Correction(Model):
    """A user's entry from the corrections file, as it was applied."""

    field: str | None = Field(None, description="Absent where the entry only dismisses an unread item.")
    value: str | None = None
    was: str | None = Field(None, description="What extraction gave for the field.")
    printed: str | None = Field(None, description="The unread token that the entry settles.")
    reason: str
    stale: bool = Field(False, description="The document has changed since the entry was written.")
    needless: bool = Field(False, description="What the entry sets aside is read now, so it does nothing.")
    who: Annotated[str | None, SPARSE] = None
    when: Annotated[date | None, SPARSE] = None
    dropped: Annotated[list[str], SPARSE] = Field(
        [], description="Other amounts that it leaves out of bills."
    )

    @property
    def signed_reason(self) -> Message | str:
        return signed(self.reason, self.who, self.when)

    def describe(self) -> Message:
        applied = "correction" if self.field else "needless" if self.needless else "dismissal"
        key = "correction-stale" if self.stale else applied
        # A stale entry is a finding, whose id follows these words.
        reason = self.reason if self.stale else self.signed_reason
        text = say(key, field=self.field or self.printed, value=self.value, reason=reason)
        return say("dropping", text=text, amounts=self.dropped) if self.dropped and not self.stale else text


class Provenance(Model):
    documents: list[SourceFile] = Field([], description="The document, then its general terms if any.")
    corrections: list[Correction] = []
    unread: list[Unread] = []
    fields: dict[str, Location] = Field({}, description="By field path, as in plans.0.seasons.0.months.")
    set_aside: list[SetAside] = []
    sentences: Sentences | None = Field(None, description="Absent in data that no sentence ledger made.")
    unreviewed: list[Unreviewed] = []
    occasional: list[OccasionalRule] = []
    confirmations: list[Confirmation] = []
    left_out: list[Omission] = []

    @property
    def sentence_counts(self) -> dict[str, int] | None:
        """The document's own sentences by state. Those of its general terms are in their ledger."""
        if self.sentences is None:
            return None
        return {
            "read": self.sentences.read,
            "no_bearing": self.sentences.by_reason.total(),
            "to_review": sum(not (each.location.document or each.mark) for each in self.unreviewed),
            "unread": self.sentences.unread,
        }

    @property
    def unseen(self) -> list[Omission]:
        """What was left out, and might have been taken for the document's wording."""
        return [each for each in self.left_out if each.reason not in UNREMARKED]

    @property
    def subsidy(self) -> Location | None:
        """Where the document first gives a subsidy, which a bill gets only on request."""
        return next((each.location for each in self.set_aside if each.reason == "subsidy"), None)

    def locate(self, field: str) -> Location | None:
        """The place of a field; failing that, of the first field inside it, or of the rule around it."""
        if found := self.fields.get(field):
            return found
        inside = (at for path, at in self.fields.items() if path.startswith(f"{field}."))
        return next(inside, None) or self.fields.get(field.rpartition(".")[0])

    def origin(self, field: str) -> Origin:
        """How a field that has a value got it."""
        paths = (f"{entry.field}." for entry in self.corrections if entry.field)
        if any(path.startswith(f"{field}.") or field.startswith(path) for path in paths):
            return "corrected"
        at = self.locate(field)
        return "inherited" if at and at.document else "stated"
