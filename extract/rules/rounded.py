"""Which figure a rounding rounds, from the nearest evidence to the farthest."""

from collections.abc import Iterator
from dataclasses import dataclass

from extract.language.phrases.roundings import Place, is_modified
from extract.language.words import Unit, Words
from extract.rules.results import ROUNDED, result_of
from extract.rules.rounded_parts import parts_rounded
from extract.structure.sentence import Sentence, words_in
from tariffs import custom

_TERMS = " ".join(ROUNDED)
_TERM = f"[{_TERMS}]"
_ASIDE = "(OPEN [^OPEN CLOSE]* CLOSE)?"
_CUSTOMARY = {
    **dict.fromkeys(("charge", "late", "tax", "discount", "interest"), custom.YEN.unit),
    **dict.fromkeys(("rate", "amount", "prorated"), custom.SEN.unit),
    **dict.fromkeys(("fuel", "average"), custom.FUEL_PRICE.unit),
    "change": custom.PRICE_CHANGE.unit,
}
_OF_THE_ADJUSTMENT = {_CUSTOMARY[name]: name for name in ("rate", "average", "change")}
_MOST_NEIGHBOURS = 4
_OF_A_QUANTITY = "MEASURED (NO UNIT)? HA [^TERM YEN]* $"

Names = list[str | None]


@dataclass
class Rounded:
    sentence: Sentence
    following: Sentence | None
    place: Place
    lead: Words  # the sentence up to the rounding
    since: Words  # the part of `lead` after the rounding before
    rest: Words

    def figures(self) -> list[str]:
        """Values of `ROUNDED`, "each" for the terms of a sum, "net" for the charge less tax, or "unknown"."""
        is_of_yen = self.place.size == custom.YEN.unit and self.place.of != "m3"
        if is_of_yen and (parts := parts_rounded(self.sentence, self.since)):
            return parts
        if found := self._by_its_size() or self._by_what_is_next_to_it() or self._among_fuel_prices():
            return found
        if self.sentence.named.starts(_OF_A_QUANTITY):
            return ["other"]
        for names in self._named():
            if fitting := [self._refined(name) for name in names if name and self._fits(name)]:
                return self._with_average(fitting)
        return self._by_what_is_implied() or [self._by_custom()]

    def _is_of(self, subject: str) -> bool:
        return subject in self.sentence.subjects

    def _by_its_size(self) -> list[str]:
        lead, place = self.lead, self.place
        if place.of == "m3":
            is_other = lead.has("MONTHLY_USAGE CONTRACT_FLOW CONTRACT_QUANTITY CONVERT")
            return ["other" if is_other or self._is_of("proration") else "usage"]
        if place.size >= 1:
            return []
        if lead.find("USAGE (WO MULTIPLY | TIMES) | TIMES USAGE") and not self._is_of("proration"):
            return ["volume" if lead.has("VOLUME") else "unknown"]
        is_then_added = self.rest.until("STOP_MARK").starts(
            "(?![^RATE BASE_RATE]* ADJUSTMENT) [^ADJUSTED_RATE]* [RATE BASE_RATE] [NI FROM]"
            " [ADD SUBTRACT ADD_OR_SUBTRACT]"
        )
        is_then_added = is_then_added or self.rest.starts(
            "AFTER [NI DE]? COMMA? [ADD SUBTRACT ADD_OR_SUBTRACT]"
        )
        return ["amount"] if is_then_added and self._is_of("adjustment") else []

    def _by_what_is_next_to_it(self) -> list[str]:
        lead, rest = self.lead, self.rest
        is_of_symbols = lead.starts("COMMA? SYMBOL ([AND TO COMMA]{1,2} SYMBOL)+ NO")  # A及びBの
        if is_of_symbols and self.place.size == custom.FUEL_PRICE.unit and self._is_of("adjustment"):
            return ["fuel"]
        if lead.outside_brackets().ends("BASE_RATE NO"):
            return ["unknown"]  # the printed rate itself, before anything is done with it
        if lead.ends("[RATE ADJUSTED_RATE] OPEN") and rest.starts("AMOUNT? STOP_MARK? CLOSE"):
            return ["rate"]
        takes_tax_out = lead.find("CHARGE [SLASH WO] OPEN? TAX_FACTOR") and not lead.has(
            "TIMES MULTIPLY MINUS SUBTRACT"
        )
        if takes_tax_out and self.sentence.words.has("NET_CHARGE") and not self._is_of("interest"):
            return ["net"]
        is_then_taxed = rest.starts(
            "THEN? COMMA? (THAT NI)? TAX (OPEN [^CLOSE]* CLOSE | TAX_PERCENT)? WO ADD"
        )
        is_of_more = (
            lead.opening() or lead.has("TAX LATE_CHARGE REF") or self.sentence.subjects - {"tax", "payment"}
        )
        if is_then_taxed and self.place.size >= 1 and not is_of_more:
            return ["charge"]
        if _rounds_each_term(self.since, rest):
            return ["each"]
        is_of_both = lead.ends("EACH COMMA?") and lead.has("BASIC") and lead.has("VOLUME")
        return ["basic", "volume"] if is_of_both and not lead.has("SUM") else []

    def _among_fuel_prices(self) -> list[str]:
        """Only the average goes to 10 yen and the change to 100, unless the sentence says otherwise."""
        words, headings, limb = self.sentence.words, self.sentence.headings, self.lead.since("COMMA")
        if not self._is_of("adjustment") or (limb.has("CHARGE TAX") and not limb.has("DIFFERENCE")):
            return []
        if self.place.size == custom.FUEL_PRICE.unit and not words.has("CHANGE DIFFERENCE FUEL"):
            return ["average"] if headings.has("AVERAGE") or not words.has("TERM") else []
        is_of_average = self.since.ends(
            "AVERAGE [HA EQUALS NO] [^DIFFERENCE MINUS SUBTRACT BASE_PRICE CHANGE]*"
        )
        is_under_average = not self.lead and headings[-3:].has("AVERAGE") and not headings[-3:].has("CHANGE")
        is_change = self.place.size == custom.PRICE_CHANGE.unit and not (is_of_average or is_under_average)
        return ["change"] if is_change else []

    def _named(self) -> Iterator[Names]:
        """What the sentence itself says is rounded."""
        sentence, lead, since, rest = self.sentence, self.lead, self.since, self.rest
        noun = rest.starts(f"(?!. [HA COLON EQUALS]) NO? term:{_TERM}")
        if noun and is_modified(noun["term"], sentence.text):
            yield [ROUNDED[noun["term"].concept]]  # 切り捨てた調整単価
        if bracket := lead.opening():
            yield from self._named_in(bracket)
            lead, since = (
                lead.before(bracket),
                since.before(bracket) if bracket in since else lead.before(bracket),
            )
            rest = rest.after(closing) if (closing := rest.first("CLOSE")) else rest
        else:
            yield _directly_before(lead)
        if gives := rest.starts(
            f"[BE DE PLAIN]{{0,2}} NO? AMOUNT? [WO GA COMMA]{{0,2}} (?!CHARGE) term:{_TERM} BE"
        ):
            yield [ROUNDED[gives["term"].concept]]
        limb = since.since("STOP_MARK").outside_brackets()
        topic = _topic(limb)
        if not topic or topic.is_("CHARGE EARLY_CHARGE NET_CHARGE BASIC VOLUME ADJUSTED_RATE RATE"):
            yield [result_of(limb.after(topic) if topic else limb, sentence)]
        yield [_name(topic)]
        yield [result_of(lead.outside_brackets(), sentence)]
        yield [_name(_topic(lead.outside_brackets()))]

    def _named_in(self, bracket: Unit) -> Iterator[Names]:
        """By the bracket that the rounding stands in, and by what that bracket follows."""
        host, inside = self.lead.before(bracket), self.lead.after(bracket)
        yield _directly_before(inside)
        if not host and (defined := self.rest.starts(f"[^CLOSE]* CLOSE [^EQUALS]*? term:{_TERM} EQUALS")):
            yield [_name(defined["term"])]  # it stands above its formula
        if called := self.rest.until("CLOSE").find(f"STOP_MARK term:{_TERM} BE"):
            yield [_name(called["term"])]
        is_of_a_cap = host.ends("FRACTION") or (host.ends("YEN PER_TON?") and inside.has("FRACTION PERCENT"))
        if is_of_a_cap and self.sentence.words.has("BASE_PRICE"):
            yield ["other"]  # it explains how the cap was set
        is_the_base = host.ends("[AMOUNT SUM]") and not host.has("PERCENT DISCOUNT_RATE")
        if is_the_base and self._is_of("discount") and self.rest.has("PERCENT DISCOUNT_RATE"):
            yield ["charge"]  # what the discount is then taken of
        if host.ends("(USAGE WO MULTIPLY | TIMES USAGE) AMOUNT?") and self.rest.starts(
            "[^CLOSE]* CLOSE [WO TO] NO? [ADD SUM]"
        ):
            yield ["volume"]  # before the basic charge is added
        yield [result_of(inside, self.sentence)]
        named = host.without("BASIS SIDE").ends(f"term:{_TERM} (NO? AMOUNT)? {_ASIDE}")
        if named and not named.before.ends("[TIMES SLASH PLUS MINUS]"):
            yield [_name(named["term"])]
        elif host.ends("[TAX TAX_RATE] [PERCENT TAX_PERCENT]") or (
            inside.has("TAX_FACTOR TAX_PERCENT TAX_RATE") and not host.without("BASIS").ends(_TERM)
        ):
            yield ["tax"]

    def _by_what_is_implied(self) -> list[str]:
        """What the words around it are about is enough only for a rounding of the usual size."""
        words, place = self.sentence.words, self.place
        for name in map(self._refined, filter(None, self._implied())):
            is_coarser = name == "charge" and place.size > 1 and words.starts("BUT")
            is_quantity = (
                name in ("usage", "other") and place.of is None and not self.lead.has("MULTIPLY TIMES")
            )
            if _CUSTOMARY.get(name) == place.size or is_coarser or is_quantity:
                is_of_both = name == "late" and (words.has("EACH REF") or not self.sentence.before_in_clause)
                return ["charge", "late"] if is_of_both else self._with_average([name])
        return []

    def _implied(self) -> Iterator[str | None]:
        sentence, lead, before = self.sentence, self.lead, self.sentence.before_in_clause
        if lead.has("FUEL") and lead.has("FORMULA") and sentence.speaks_of("AVERAGE"):
            yield "average"
        first = before.words.first(_TERMS) if before and sentence.words.starts("THAT | COMMA") else None
        if first and first.is_("TAX INTEREST DISCOUNT"):
            yield _name(first)
        if lead.has("STATISTICS") and lead.has("DIVIDE") and not lead.has("AVERAGE"):
            yield "fuel"
        yield from map(_name, [*reversed(lead.outside_brackets().all(_TERMS)), *self.rest.all(_TERMS)])
        title = words_in(sentence.clause.title, sentence.lexicon) if sentence.clause.title else Words()
        if title.outside_brackets().starts(f"{_TERM} $"):
            yield _name(title.outside_brackets()[0])
        for each in self._neighbours():
            words = each.words.outside_brackets()
            adjusts = words.has("BASE_RATE") and words.has("ADD_OR_SUBTRACT ADJUSTED_RATE")
            if adjusts and not words.find("ADJUSTMENT [HA EQUALS]"):
                yield "rate"
            yield _name(_topic(words))
            yield result_of(words, each)
        yield from map(_name, reversed(sentence.headings.all(_TERMS)))

    def _neighbours(self) -> list[Sentence]:
        """The formula that it announces, and the sentences before it on the same part of the bill."""
        found = [self.following] if self.following and self.sentence.words.has("BELOW_REF") else []
        each, subjects = self.sentence.previous, self.sentence.subjects & {"adjustment"}
        while each and each.role == "monthly" and each.subjects >= subjects and len(found) < _MOST_NEIGHBOURS:
            found.append(each)
            each = each.previous
        return found

    def _by_custom(self) -> str:
        size = self.place.size
        if self._is_of("adjustment") and size in _OF_THE_ADJUSTMENT:
            return _OF_THE_ADJUSTMENT[size]
        if size < 1 and self._is_of("proration"):
            return "prorated"
        return "charge" if size == 1 and self.sentence.words.has("SUM COMPUTE BILL") else "unknown"

    def _fits(self, name: str) -> bool:
        """A rate is not rounded to the yen, nor the charge to the sen, unless nothing else is meant."""
        words, size = self.sentence.words, self.place.size
        if name == "usage":
            return self.place.of is None
        if name in ("rate", "amount"):
            return size < 1 or (size == 1 and not self.lead.has("USAGE CHARGE BASIC"))
        if size >= 1:
            return name != "prorated" or not words.has("VOLUME")
        if self._is_of("proration"):
            return name in ("prorated", "other", "basic", "flow", "volume")
        return not self._is_of("adjustment") or (name == "volume" and words.has("USAGE"))

    def _refined(self, name: str) -> str:
        return "prorated" if name == "basic" and self._is_of("proration") else name

    def _with_average(self, names: list[str]) -> list[str]:
        """With one fuel, the average is that fuel's price, and is rounded with it."""
        words = self.sentence.words
        is_alone = len({fuel.value for fuel in words.all("FUEL")}) == 1 and not words.has(
            "TIMES MULTIPLY BELOW_REF"
        )
        is_average = "fuel" in names and is_alone and self.sentence.speaks_of("AVERAGE BASE_PRICE")
        return list(dict.fromkeys([*names, "average"] if is_average else names))


def _name(term: Unit | None) -> str | None:
    return ROUNDED[term.concept] if term else None


def _rounds_each_term(lead: Words, rest: Words) -> bool:
    """Terms of the average, the change or the tax are rounded before they are put together."""
    if lead.ends("EACH NO? COMMA?") and rest.starts("AFTER NO? COMMA? DIFFERENCE"):
        return True
    if lead.ends("MULTIPLY AMOUNT OPEN EACH COMMA?") and rest.starts("CLOSE TO NO? SUM"):
        return True
    is_then_joined = lead.has("EACH") and rest.has("SUM DIFFERENCE")
    is_in_line = not lead.opening() or lead.ends("EACH OPEN")
    return bool(is_then_joined and is_in_line and lead.find("[BASE_PRICE TAX] | FUEL .* [TIMES MULTIPLY]"))


def _directly_before(lead: Words) -> Names:
    """早収料金及び遅収料金の, 加減した後の, 消費税等相当額も"""
    if lead.ends("[ADD_OR_SUBTRACT SUBTRACT] AFTER (NO AMOUNT)? [NI NO]? COMMA?") and not lead.has(
        "DISCOUNT CHARGE BASIC"
    ):
        return ["rate"]
    if lead.ends("ADD COMMA? OR SUBTRACT AMOUNT NO"):  # 加算又は減算する額の
        return ["amount"]
    contains_tax = lead.has("TAX SIDE") and lead.find("INCLUDE | SIDE [^OPEN]{0,3} COMMA")
    is_that_tax = lead.ends("THAT AMOUNT [NO HA] COMMA?") and not lead.since("TAX SIDE").has("TERM")
    if (contains_tax and is_that_tax) or lead.ends(f"TAX {_ASIDE} [MO WO] COMMA?"):
        return ["tax"]
    if lead.starts("[^FUEL DISCOUNT TAX AVERAGE BASE_RATE]* SUM [NO HA] COMMA? $"):
        return ["charge"]
    if lead.starts("EARLY_CHARGE AND LATE_CHARGE HA [^TERM]* EACH $"):
        return ["charge", "late"]
    term = f"PLAIN? {_TERM} (NO? AMOUNT)?"
    found = lead.outside_brackets().ends(
        f"({term} [AND OR TO COMMA]{{1,2}})* {term} [NO NI HA] COMMA? (EACH (NO|HA)? COMMA?)?"
    )
    if not found or found.before.ends("[TIMES SLASH PLUS MINUS]"):
        return []
    listed = found.units
    if listed.has("EACH") and listed.has("TAX") and found.before.has("CHARGE SUM"):
        return ["charge", "tax"]
    if listed.has("BASIC") and listed.has("VOLUME") and not listed.has("EACH"):
        return ["charge"]
    return [_name(unit) for unit in listed.all(_TERMS)]


def _topic(words: Words) -> Unit | None:
    found = words.matches(
        f"term:{_TERM} BASIS? (NO? [AMOUNT COMPUTE UNIT PLAIN])? ([HA EQUALS COLON] | NO PLACE)"
    )
    found = found or words.matches(f"WO COMMA? term:{_TERM} BE STOP_MARK")
    return found[-1]["term"] if found else None
