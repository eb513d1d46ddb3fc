"""The terms of a discount: what it is taken of, when it is given, to whom, and with which others."""

from dataclasses import dataclass, field

from extract.language.conditions import conditions_in
from extract.language.seasons import season_name
from extract.language.words import Words
from extract.ledger.record import Record
from extract.rates.calendar import Calendar
from extract.rates.cues import Period
from extract.rules.roundings import Stated
from extract.structure.sentence import Sentence
from extract.structure.splitting import nearness
from tariffs.provenance import Reach

UNNAMED = "割引"
OF_DISCOUNTS = "DISCOUNT DISCOUNT_RATE SUBTRACT MINUS TIMES MULTIPLY CAP SIDE"

_ON_REQUEST = "REQUEST EQUIPMENT ELIGIBLE METHOD"
_UNADJUSTED = (
    "ADJUST (WO [DO ADD APPLY]?)? EARLIER | BASE_RATE (DE | WO APPLY) COMPUTE"
    " | [ADJUSTMENT ADJUST] WO (EXCEPT | INCLUDE NOT | [ADD_OR_SUBTRACT ADD DO] EARLIER)"
    " | ADJUSTMENT [HA NI] .{0,6} NOT"
)
_NOT_WHEN_UNUSED = (
    "NO_USAGE .*? (NOT | EXCEPT | NOT_SO | ZERO | YEN) | NOT [^COMMA]{0,5} NO_USAGE"
    " | NO_USAGE [^COMMA MO]{0,4} HA COMMA? DISCOUNT APPLY? EARLIER NO CHARGE (WO BILL | BE)"
)
_OF_A_PART = (
    "(?<![TO AND PLUS]) part:[BASIC VOLUME] (NO AMOUNT"
    " | OPEN [^OPEN CLOSE]* CLOSE)? [NO NI TIMES] COMMA? [^SUM ADD VOLUME USAGE]{0,4}"
    " [PERCENT DISCOUNT_RATE]"
)


@dataclass
class Discounts:
    record: Record
    found: dict[str, Sentence] = field(default_factory=dict)  # by name, with the sentence that sizes it
    seasons: dict[str, list[frozenset[int]]] = field(default_factory=dict)

    def path(self, name: str) -> str:
        return f"discounts.{list(self.found).index(name)}"

    def named_in(self, sentence: Sentence) -> list[str]:
        named = [name for name in self.found if name != UNNAMED and name in sentence.text]
        return [
            name
            for name in named
            if not any(
                name != other and name in other and sentence.text.count(name) == sentence.text.count(other)
                for other in named
            )
        ]

    def concerned(self, sentence: Sentence) -> list[str]:
        """Those that a sentence names, or else the ones sized nearest to it."""
        ranks = {name: nearness(sizing.clause, sentence.clause) for name, sizing in self.found.items()}
        return self.named_in(sentence) or [
            name for name, rank in ranks.items() if rank == max(ranks.values())
        ]

    def reach(self, names: list[str]) -> Reach | None:
        return Reach(discounts=names) if names else None

    def season_path(self, name: str, sentence: Sentence, words: Words, calendar: Calendar) -> str:
        """The path of the discount's season that some words name; the discount's own if they name none."""
        season, months = words.last("SEASON"), words.last("MONTHS")
        if whole := words.last("ALL_YEAR"):
            sentence.claim(whole)
        if whole or not (season or months):
            return self.path(name)
        period = Period(season_name(season) if season else None, months.value if months else None)
        covered = calendar.resolve(period, [period, *calendar.known])[0].months
        if not covered:
            sentence.doubt(*filter(None, (season, months)))
            return self.path(name)
        seasons = self.seasons.setdefault(name, [])
        seasons += [frozenset(covered)] * (frozenset(covered) not in seasons)
        path = f"{self.path(name)}.seasons.{seasons.index(frozenset(covered))}"
        if f"{path}.months" not in self.record.values:
            self.record.state(f"{path}.months", list(covered), sentence, *filter(None, [months or season]))
            if period.name:
                self.record.put(f"{path}.name", period.name)
        sentence.claim(
            season,
            months,
            *(found.units[-1:] for found in sentence.words.matches("[SEASON MONTHS] [^COMMA]{0,4} ONLY")),
        )
        return path


def read_terms(
    discounts: Discounts, about: list[Sentence], roundings: list[Stated], calendar: Calendar
) -> None:
    record = discounts.record
    if not discounts.found:
        return
    for stated in roundings:
        for name in discounts.concerned(stated.sentence) if stated.subject == "discount" else ():
            stated.put(f"{discounts.path(name)}.rounding", record)
    for stated in roundings:
        _doubt_cut_remainder(discounts, stated)
    for sentence in about:
        if sentence.speaks_of("ILLUSTRATION") or sentence.in_supplement:
            continue
        _read_season(discounts, sentence, calendar)
        _read_together(discounts, sentence)
        _claim_eligibility(sentence)
        if uncapped := sentence.words.find("CAP [HA WO] [PLAIN ARISE]? NOT"):
            sentence.claim(uncapped.units)
        if not sentence.words.has("EQUIPMENT IF PICK CHOICE TOGETHER") and not any(
            name == "automatic" for name, *_ in _conditions(sentence)
        ):
            sentence.question(*sentence.words.all("EVERYONE"))
        for name, value, units in _conditions(sentence):
            sentence.explain(OF_DISCOUNTS)
            sentence.claim(units)
            for each in discounts.concerned(sentence) if value is not None else ():
                record.state(f"{discounts.path(each)}.{name}", value, sentence, *units)
            for zero in (each for each in sentence.words.all("YEN") if each.value == 0):
                record.dismiss(sentence, zero, "condition")
    _read_unasked(discounts, about)
    _read_shared_cap(discounts)


def _claim_eligibility(sentence: Sentence) -> None:
    """A discount is given on request, so which equipment or application earns it is no part of a bill."""
    is_withheld = sentence.words.ends("NOT STOP_MARK") is not None
    for index, (limb, marker) in enumerate(conditions_in(sentence.words)):
        if marker.is_("IF") and (
            is_withheld
            or (index and sentence.words.before(limb[0] if limb else marker).ends("CUSTOMER HA COMMA"))
        ):
            sentence.question(*limb.all("EQUIPMENT"))  # it narrows what was granted
        elif (
            limb.has("EQUIPMENT REQUEST ELIGIBLE USE") or limb.starts("NI APPLY $ | APPLY NO $")
        ) and not limb.has("NOT TIME OPERATION"):
            sentence.claim(
                limb.all(f"{_ON_REQUEST} UNKNOWN CONSENT EACH EITHER TOGETHER LIKEWISE ERRAND CUSTOMER"),
                marker,
            )
    # …の使用者から申請があったとき: all that stands before says who may apply.
    if applicant := sentence.words.starts(
        "[^TERM OPERATION IF NOT]* CUSTOMER ([FROM GA NO HA] COMMA?) REQUEST"
    ):
        sentence.claim(applicant.units)
    sentence.claimed.update(
        unit
        for found in sentence.words.matches("CONTRACT NI REGARDLESS | SUBTRACT COMMA THAT PART")
        for unit in found.units
    )
    if unasked := sentence.words.find("REQUEST [NO GA] NOT [CUSTOMER IF] HA .{0,3} NOT"):
        sentence.claim(unasked.units)
    if not sentence.words.has("NOT"):
        sentence.claimed.update(sentence.words.all("EQUIPMENT REQUEST ELIGIBLE CONSENT"))
    if sentence.in_table or not sentence.is_full:
        sentence.claimed.update(sentence.words.all("UNKNOWN METHOD EQUIPMENT LIKEWISE ERRAND"))
        sentence.claimed.update(
            found.units[-1] for found in sentence.words.matches("[EQUIPMENT DISCOUNT] [NOT ONLY]")
        )


def _doubt_cut_remainder(discounts: Discounts, stated: Stated) -> None:
    """If only what remains is rounded, the discount keeps its fraction, which the model cannot hold."""
    sentence, values = stated.sentence, discounts.record.values
    if sentence.words.before(stated.unit).ends(
        "PERCENT WO SUBTRACT COMMA? SUBTRACT? (AFTER NO)? [CHARGE AMOUNT] [NO NI]"
    ):
        paths = map(discounts.path, discounts.concerned(sentence))
        if any(f"{path}.rate" in values and f"{path}.rounding" not in values for path in paths):
            sentence.doubt(stated.unit)


def _conditions(sentence: Sentence) -> list[tuple[str, object, Words]]:
    words = sentence.words
    found: list[tuple[str, object, Words]] = []
    if unused := words.find(_NOT_WHEN_UNUSED):
        found.append(("at_zero_usage", False, Words(unused.units.all("NO_USAGE NOT EXCEPT NOT_SO ZERO"))))
    elif used := words.find(
        "[USAGE USE] [GA NO] (ARISE | zero:QUANTITY WO OVER) ([MONTH PLAIN PERIOD IF] (NI? ONLY | HA) | IF)"
    ):
        if not (zero := used.get("zero")) or zero.value == 0:
            found.append(("at_zero_usage", False, used.units))
    elif even := words.find("NO_USAGE [^COMMA]{0,4} [MO REGARDLESS]"):
        found.append(("at_zero_usage", None, even.units))
    if unadjusted := words.find(_UNADJUSTED):
        found.append(("base", "unadjusted", unadjusted.units))
    elif part := words.find(_OF_A_PART):
        found.append(("base", "basic" if part["part"].is_("BASIC") else "volume", part.units))
    elif adjusted := words.find(
        "ADJUSTED_RATE | [ADJUST ADJUSTMENT] (AFTER | WO? [INCLUDE APPLY ADD DO ADD_OR_SUBTRACT])"
    ):
        found.append(("base", None, adjusted.units))
    if any_usage := words.find("USAGE NI REGARDLESS"):
        found.append(("at_zero_usage", None, any_usage.units))
    everyone = words.find(
        "EVERYONE | REQUEST [HA WO GA NO]? (WAIVE | PLAIN? ARISE? NOT (?!CUSTOMER | IF)"
        " | PLAIN [NI WO] REGARDLESS)"
    )
    if (
        everyone
        and not everyone.before.find(
            "[IF PICK TOGETHER] | EQUIPMENT (?![EQUIPMENT PLAIN UNKNOWN]* CONTRACT NO)"
        )
        and not everyone.after.has("PICK CHOICE")
        and not everyone.after.find("IF | MAY | REQUEST (?![^COMMA]{0,4} NOT)")
    ):
        unasked = words.find("REQUEST [^COMMA]{0,4} NOT")
        found.append(("automatic", True, everyone.units + (unasked.units if unasked else Words())))
    return found


def _read_season(discounts: Discounts, sentence: Sentence, calendar: Calendar) -> None:
    """この割引は、冬期の料金に限り適用します: the size that was read holds only then."""
    words, record = sentence.words, discounts.record
    whens = [unit for unit in words.all("SEASON MONTHS") if unit not in sentence.claimed]
    if (
        not whens
        or words.has("NOT EXCEPT FIGURE")
        or not words.has("DISCOUNT")
        or not words.has("APPLY ONLY DO SUBTRACT")
    ):
        return
    for name in discounts.concerned(sentence):
        own, known = discounts.path(name), name in discounts.seasons
        if known and len(discounts.seasons[name]) > 1:
            continue
        path = discounts.season_path(name, sentence, words, calendar)
        sentence.explain(OF_DISCOUNTS)
        for size in ("rate", "per_m3", "amount") if path != own else ():
            if f"{own}.{size}" in record.values:
                record.put(
                    f"{path}.{size}", record.values[f"{own}.{size}"], record.places.get(f"{own}.{size}")
                )
                record.drop(f"{own}.{size}")


def _read_together(discounts: Discounts, sentence: Sentence) -> None:
    words, record = sentence.words, discounts.record
    if largest := words.find("(TOGETHER | EITHER | NUM AT_LEAST) .* [PICK CHOICE] | CHOICE"):
        if not words.has("YEN CAP") and largest.units[-1].value == "greater":
            record.state(
                "combination.method", "largest", sentence, *largest.units.all("TOGETHER EITHER PICK CHOICE")
            )
            sentence.explain(f"{OF_DISCOUNTS} ONLY NOT ONE")
    elif (
        alone := words.find(
            "((NUM | PLAIN) AT_LEAST [^COMMA]*)? (TOGETHER | DISCOUNT HA COMMA? ALONG) [^COMMA]{0,8} NOT"
            " | EITHER (PLAIN | ONE | EITHER) ONLY?"
        )
        if not words.has("TABLE")
        else None
    ):
        for name in discounts.concerned(sentence):
            record.state(f"{discounts.path(name)}.exclusive", True, sentence, *alone.units)
        sentence.explain(f"{OF_DISCOUNTS} ONLY TOGETHER EITHER")
    elif len(discounts.found) > 1:
        methods = {
            "rates": "DISCOUNT_RATE [NO WO] [SUM ADD] | SUM NO? DISCOUNT_RATE",
            "in-turn": (
                "[SUBTRACT DISCOUNT APPLY] AFTER NO? [AMOUNT CHARGE PART] [NI FROM] .*"
                " [DISCOUNT DISCOUNT_RATE]"
            ),
            "amounts": "DISCOUNT [NO WO] [SUM ADD] | EACH .* [DISCOUNT COMPUTE] .* SUM",
        }
        method, found = next(
            ((name, m) for name, pattern in methods.items() if (m := words.find(pattern))), (None, None)
        )
        if found and not (words.has("CAP") and words.has("FIGURE") and not words.has("TOGETHER")):
            record.state("combination.method", method, sentence, *found.units.all("SUM ADD AFTER"))
        if found or words.has("TOGETHER"):
            sentence.explain(f"{OF_DISCOUNTS} TOGETHER SUM EACH ALL_OF")
            sentence.claim(*words.matches("(NUM|PLAIN) AT_LEAST"))


def _read_shared_cap(discounts: Discounts) -> None:
    """Where the rates are added there is one discount amount, and a cap said of them all is its cap."""
    record = discounts.record
    caps = [f"{discounts.path(name)}.cap" for name in discounts.found]
    places = {record.places.get(cap) for cap in caps}
    if record.values.get("combination.method") == "rates" and len(places) == 1 and caps[0] in record.values:
        record.put("combination.cap", record.values[caps[0]], places.pop())
        for cap in caps:
            record.drop(cap)


def _read_unasked(discounts: Discounts, about: list[Sentence]) -> None:
    """A lone discount with no condition is part of every charge, if the charge is defined by it."""
    if len(discounts.found) != 1 or "discounts.0.automatic" in discounts.record.values:
        return
    ((name, sizing),) = discounts.found.items()
    limbs = [each.words for each in about]
    if any(
        words.has(_ON_REQUEST) or words.find("[^HA COMMA STOP_MARK] CUSTOMER | APPLY NO CUSTOMER")
        for words in limbs
    ):
        return
    defining = next(
        (
            each
            for each in about
            if each.words.find(
                "[CHARGE EARLY_CHARGE] HA .* SUBTRACT | SUBTRACT AMOUNT WO [CHARGE EARLY_CHARGE] BE"
            )
        ),
        None,
    )
    if defining:
        discounts.record.state("discounts.0.automatic", True, defining)
    elif name == UNNAMED and not any(words.has("IF ONLY") for words in limbs):
        sizing.doubt(*sizing.words.all("DISCOUNT")[:1])
        sizing.subjects -= {"discount"}  # every bill may be meant to get it
