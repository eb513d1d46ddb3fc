"""Riders (特約) and fees that a customer asks for, or that hang on how they pay."""

from dataclasses import dataclass, field
from decimal import Decimal

from extract.language.seasons import season_name
from extract.language.words import Unit, Words
from extract.ledger.record import Record
from extract.rates.calendar import Calendar
from extract.rates.cues import Period
from extract.rules.neighbours import whole_document
from extract.rules.rider_words import Rider, riders_in
from extract.rules.roundings import Stated
from extract.rules.sides import side_notes
from extract.structure.sentence import Sentence, words_in
from extract.text.passage import Figure
from tariffs.provenance import Reach

# A rider's clause is often headed as a fee, or as nothing that a bill has.
_ROLES = ("monthly", "fee", "other-subject", "eligibility")
_OF_A_RIDER = "RIDER OFFSET SERVICE_FEE NAMED_FEE ADD SUBTRACT ADD_OR_SUBTRACT REQUEST"
_BEYOND_THE_MODEL = "QUANTITY PERCENT CAP FLOOR PER_DAY ANNUAL DURATION FIRST DATE DATED_MONTH"
_ANY_WORDS = "UNKNOWN METHOD INVOICE EQUIPMENT"
# What the calculator does with an extra anyway.
_STANDS_APART = (
    "[DISCOUNT LATE_CHARGE PRORATE ADJUST] ([AND OR TO COMMA] [DISCOUNT LATE_CHARGE PRORATE ADJUST])*"
    " (NO APPLY [BE NI]? | [HA WO] [DO APPLY]?) NOT | DISCOUNT (WO? [APPLY SUBTRACT])? AFTER"
)


def read_riders(
    monthly: list[Sentence],
    fees: list[Rider],
    roundings: list[Stated],
    prices: set[Figure],
    calendar: Calendar,
    record: Record,
) -> list[Stated]:
    """Returns the roundings that are no rider's. `fees` are known already."""
    sentences = [each for each in whole_document(monthly) if each.role in _ROLES]
    reader = _Reader(monthly, calendar, record)
    for fee in fees:
        reader.read(fee)
    for sentence in sentences:
        for rider in riders_in(sentence, prices, record):
            reader.read(rider)
    for sentence in sentences if reader.paths else ():
        if sentence.words.has("RIDER OFFSET") or any(name in sentence.text for name in reader.paths):
            sentence.explain(_OF_A_RIDER)
            sentence.claim(*sentence.words.matches("REQUEST [^COMMA]{0,3} [IF CUSTOMER] ONLY?"))
    return [stated for stated in roundings if not reader.read_rounding(stated)]


@dataclass
class _Reader:
    monthly: list[Sentence]
    calendar: Calendar
    record: Record
    paths: dict[str, str] = field(default_factory=dict)  # by name
    riders: list[Rider] = field(default_factory=list)

    def read(self, rider: Rider) -> None:
        sentence, record = rider.sentence, self.record
        sentence.role = "monthly"
        sentence.subjects -= {"discount"}
        prices, months = self._prices(rider), self._months(rider)
        if not prices or months == [] or not rider.quantity or rider.own.has(_BEYOND_THE_MODEL):
            for unit in record.open_figures(sentence, "FIGURE"):
                if figure := sentence.figure(unit):
                    only = Reach(discounts=[rider.name]) if rider.is_optional else None
                    record.reject(figure, "discount" if only else "rates", only=only)
            return
        path = self.paths.setdefault(rider.name, f"components.{len(record.names_of('components'))}")
        self.riders.append(rider)
        record.put(f"{path}.name", rider.name)
        record.put(f"{path}.quantity", rider.quantity)
        record.put(f"{path}.optional", rider.is_optional)
        record.put(f"{path}.deducted", rider.is_deducted)
        record.put(f"{path}.part", rider.part)
        if months:
            record.state(f"{path}.months", months, sentence, *rider.own.all("MONTHS SEASON"))
            sentence.claim(found.units[-1] for found in rider.own.matches("[SEASON MONTHS] .{0,4} ONLY"))
        for side, unit in prices.items():
            record.take(f"{path}.price.{side}", sentence, unit, abs(unit.value or Decimal(0)))
        sentence.claim(rider.used)
        sentence.explain(f"{_OF_A_RIDER} SIDE USAGE CONTRACT_FLOW TIMES MULTIPLY")
        sentence.claim(*rider.own.matches("OCCURRENCE NO BILL PER"))
        if not sentence.is_full or sentence.in_table:
            sentence.explain(_ANY_WORDS)
        for each in (sentence, *self._after(rider)) if rider.part == "extra" else ():
            if apart := each.words.matches(_STANDS_APART):
                each.claim(*apart)
                each.explain(_OF_A_RIDER)

    def read_rounding(self, stated: Stated) -> bool:
        """In the rider's own sentence, or in one that goes on about its amount."""
        sentence = stated.sentence
        lead = sentence.words.before(stated.unit)
        own = {found["word"] for found in lead.matches("RIDER word:CHARGE")}  # 特約料金 is not the charge
        lead = Words(unit for unit in lead if unit not in own)
        for rider in reversed(self.riders):
            is_own = sentence is rider.sentence and not lead.ends("[CHARGE EARLY_CHARGE TAX] [OPEN NO HA]")
            is_named = rider.name in sentence.text or lead.find("RIDER | [ADD SUBTRACT] AMOUNT")
            goes_on = sentence in self._after(rider) and not lead.has("CHARGE EARLY_CHARGE TAX SUM USAGE")
            is_elsewhere = (
                sentence is not rider.sentence and rider.name in sentence.text and not lead.has("TERM")
            )
            if is_own or (goes_on and (is_named or rider.quantity != "month")) or is_elsewhere:
                stated.put(f"{self.paths[rider.name]}.rounding", self.record)
                sentence.explain(_OF_A_RIDER)
                return True
        return False

    def _after(self, rider: Rider) -> list[Sentence]:
        """The rest of its clause, up to the next amount."""
        found, each = [], rider.sentence.following
        while each and rider.clause in each.clause.lineage() and not each.words.has("QUANTITY PERCENT YEN"):
            found.append(each)
            each = each.following
        return found

    def _months(self, rider: Rider) -> list[int] | None:
        """None for all year; none of them if they cannot be told."""
        season, months = rider.own.last("SEASON"), rider.own.last("MONTHS")
        if not (season or months):
            return None
        period = Period(season_name(season) if season else None, months.value if months else None)
        is_plain = not rider.own.has("NOT EXCEPT OTHERWISE") and len(rider.own.all("MONTHS")) < 2
        return list(self.calendar.resolve(period, [period, *self.calendar.known])[0].months or ()) * is_plain

    def _prices(self, rider: Rider) -> dict[str, Unit]:
        """By tax side. One that is printed with none has that of the document's other amounts."""
        sentence, words = rider.sentence, rider.sentence.words
        if rider.twin:
            other = words.before(rider.twin)[-2:].last("SIDE") or words.after(rider.twin).first("SIDE")
            sides = ("excl", "incl") if other and other.value == "incl" else ("incl", "excl")
            return dict(zip(sides, (rider.unit, rider.twin), strict=True))
        trailer = words.after(rider.unit).starts("BASIS? OPEN [^OPEN CLOSE]* CLOSE")
        caption = words_in(sentence.clause.title, sentence.lexicon) if sentence.clause.title else Words()
        lead = sentence.lead.words if sentence.lead else Words()
        for near in (trailer.units if trailer else Words(), rider.own, words, caption, lead):
            if len(marked := {unit.value for unit in near.all("SIDE")}) == 1:
                return {marked.pop(): rider.unit}
        noted = {side for _, side in side_notes(self.monthly)}
        printed = {unit.value for each in self.monthly for unit in each.words.all("SIDE")}
        if not (noted or printed) and self.record.values.get("tax.contained"):
            printed = {"incl"}
        known = noted or printed
        return {known.pop(): rider.unit} if len(known) == 1 else {}
