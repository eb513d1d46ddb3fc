"""Which documents of one issuer can be compared, and the terms on which they normally agree."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property
from pathlib import PurePath

from extract.batch.pairing import is_same_issuer
from extract.reading import Reading
from tariffs import law
from tariffs.messages import Catalogue, Message
from tariffs.model import Tariff
from tariffs.selection import fold
from tariffs.taxation import percent
from verify.checks.figures import adjustments

say = Catalogue("verify/portfolio")

FUEL_TERMS = ("base-price", "weights", "coefficient")
TERMS = (*FUEL_TERMS, "tax-rate", "early-days", "late-rate", "due-days", "interest", "grace-days")

_DISTRICT = re.compile(r"([一-龥ァ-ヶーA-Z\d]{1,8}?)(?:地区|地域|団地|エリア|区域|ニュータウン)")
_NO_DISTRICT = re.compile(r"供給|対象|適用|当該|営業|指定|^[各同全本当]$")
_APPLIES = re.compile(r"(?:この|本)[^。]{0,12}(?:約款|条件|定義書|プラン|料金表)[^。]*適用[^。]*")
_HEAT = re.compile(r"(?:標準熱量[^。\d]{0,12}(?:1㎥[^。\d]{0,6})?|\()(\d+(?:\.\d+)?)(?:MJ|メガジュール)")
_DEPARTS = re.compile(
    r"(?:約款|条例|規程|契約)[^。]{0,40}(?:かかわらず|関わらず|によらず|とは?異な|に代えて|とは別)|独自の"
)


@dataclass(frozen=True, slots=True)
class Value:
    key: object  # equal for the same term, however it is printed
    shown: Message
    field: str


@dataclass(frozen=True, eq=False)
class Sister:
    reading: Reading

    @property
    def tariff(self) -> Tariff:
        return self.reading.tariff

    @property
    def name(self) -> str:
        return PurePath(self.reading.source).name

    @cached_property
    def values(self) -> dict[str, list[Value]]:
        """Inherited ones too. A document with several districts may have several for a term."""
        found: dict[str, dict[object, Value]] = {}
        for term, value in _values(self.tariff):
            found.setdefault(term, {}).setdefault(value.key, value)
        return {term: list(each.values()) for term, each in found.items()}

    @cached_property
    def stated(self) -> dict[str, list[Value]]:
        """What it says itself, and was surely read."""
        own = {term: list(filter(self._is_own, each)) for term, each in self.values.items()}
        return {term: each for term, each in own.items() if each}

    def _is_own(self, value: Value) -> bool:
        provenance = self.tariff.provenance
        at = provenance.locate(value.field)
        is_unread = any(x.field and x.field.startswith(value.field) for x in provenance.unread)
        return provenance.origin(value.field) != "inherited" and not is_unread and not (at and at.doubtful)

    def keys(self, term: str) -> set[object]:
        return {each.key for each in self.stated.get(term, ())}

    def explains(self, term: str) -> bool:
        """Its clause says that it departs from other terms."""
        at = self.tariff.provenance.locate(self.stated[term][0].field)
        if not (at and at.clause and self.reading.outline):
            return False
        clauses = (each for each in self.reading.outline.root.walk() if each.label == at.clause)
        texts = (x.text.text for each in clauses for x in each.lineage() if x.parent)
        return any(map(_DEPARTS.search, texts))

    @cached_property
    def _text(self) -> str:
        outline = self.reading.outline
        return "。".join(outline.gist.texts) if outline else ""

    @cached_property
    def districts(self) -> frozenset[str]:
        outline = self.reading.outline
        cover = "".join(outline.gist.texts[:1])[:200] if outline else ""
        names = [self.tariff.title or "", *(plan.name or "" for plan in self.tariff.plans)]
        for texts in (names, [cover], _APPLIES.findall(self._text)):
            if found := {x for text in texts for x in _DISTRICT.findall(text) if not _NO_DISTRICT.search(x)}:
                return frozenset(found)
        return frozenset()

    @cached_property
    def heats(self) -> frozenset[Decimal]:
        return frozenset(map(Decimal, _HEAT.findall(f"{self.tariff.title}。{self._text}")))

    @cached_property
    def is_natural_gas(self) -> frozenset[bool]:
        rules = (rule for rule, _ in adjustments(self.tariff).values() if rule.weights or rule.index)
        return frozenset(any(each.fuel == "lng" for each in rule.weights) for rule in rules)

    @cached_property
    def follows_an_index(self) -> bool:
        return any(rule.index for rule, _ in adjustments(self.tariff).values())

    @cached_property
    def title(self) -> str:
        return fold(self.tariff.title or self.reading.source)

    @cached_property
    def edition(self) -> str:
        """The same for the PDF and the Word file of one document."""
        keys = {term: [each.key for each in values] for term, values in self.values.items()}
        return repr((self.title, self.tariff.effective, self.tariff.plans, keys, sorted(self.districts)))


def by_issuer(readings: Sequence[Reading]) -> list[list[Sister]]:
    families: list[list[Sister]] = []
    for reading in (each for each in readings if each.tariff.issuer):
        family = next((x for x in families if is_same_issuer(x[0].tariff, reading.tariff)), None)
        if family is None:
            families.append(family := [])
        family.append(Sister(reading))
    return families


def in_force_together(family: Sequence[Sister]) -> list[list[Sister]]:
    """The largest sets that were in force on one day. An edition ends when the next of its title begins."""
    ends = {one: min((_start(x) for x in family if _replaces(x, one)), default=None) for one in family}
    last_days = {end for end in ends.values() if end}
    sets = [[x for x in family if _start(x) < day <= (ends[x] or date.max)] for day in sorted(last_days)]
    return [*sets, [each for each in family if ends[each] is None]]


def _start(sister: Sister) -> date:
    return sister.tariff.effective or date.min


def _replaces(later: Sister, earlier: Sister) -> bool:
    if later.title != earlier.title or _start(later) <= _start(earlier):
        return False
    return not (later.districts and earlier.districts) or bool(later.districts & earlier.districts)


def are_comparable(one: Sister, other: Sister, term: str) -> bool:
    if ("託送" in one.title) != ("託送" in other.title):
        return False
    if term in FUEL_TERMS and one.follows_an_index != other.follows_an_index:
        return False
    if term == "tax-rate":  # each may state the rate of its own day
        days = [each.tariff.effective for each in (one, other)]
        return len({law.rate_on(day) for day in days if day}) < 2
    for trait in ("heats", "is_natural_gas"):
        ours, theirs = getattr(one, trait), getattr(other, trait)
        if ours and theirs and not ours & theirs:
            return False
    if one.districts and other.districts:
        return any(a.endswith(b) or b.endswith(a) for a in one.districts for b in other.districts)
    if one.districts or other.districts:  # the other may be for the main district: the formula tells
        return any(one.keys(each) & other.keys(each) for each in FUEL_TERMS[:2])
    return True


def _values(tariff: Tariff) -> Iterator[tuple[str, Value]]:
    for path, (rule, _) in adjustments(tariff).items():
        if price := rule.base_price:
            yield "base-price", Value(price.normalize(), say("yen-a-tonne", yen=price), f"{path}.base_price")
        if rule.weights:
            key = tuple(sorted((each.fuel, each.weight.normalize()) for each in rule.weights))
            parts = [say("weight", fuel=say(each.fuel), weight=each.weight) for each in rule.weights]
            yield "weights", Value(key, say("list", parts=parts), f"{path}.weights.0.weight")
        if rule.index:
            terms = (("cp", rule.index.cp), ("mb", rule.index.mb))
            shares = {name: term.weight or Decimal(1) for name, term in terms if term}
            parts = [say("weight", fuel=name.upper(), weight=share) for name, share in shares.items()]
            mix = tuple((name, share.normalize()) for name, share in shares.items())
            yield "weights", Value(mix, say("list", parts=parts), f"{path}.index")
        if branch := rule.above or rule.below:
            rate = tariff.tax.rate or law.rate_on(tariff.effective or date.max)
            net = branch.coefficient * 100 / branch.per / (1 + rate * (branch.tax == "included"))
            net /= branch.divisor or 1
            shown = say("coefficient-taxed" if branch.tax == "included" else "coefficient-net",
                        yen=branch.coefficient, per=branch.per)  # fmt: skip
            shown = say("over-yield", coefficient=shown, divisor=branch.divisor) if branch.divisor else shown
            field = f"{path}.{'above' if rule.above else 'below'}.coefficient"
            yield "coefficient", Value(round(net, 4).normalize(), shown, field)
    payment, interest = tariff.payment, tariff.payment.interest
    for term, field, share in (
        ("tax-rate", "tax.rate", tariff.tax.rate),
        ("late-rate", "payment.late_rate", payment.late_rate),
    ):
        if share is not None:
            yield term, Value(share.normalize(), say("percent", value=percent(share)), field)
    for term, field, days in (
        ("early-days", "payment.early_days", payment.early_days),
        ("due-days", "payment.due_days", payment.due_days),
        ("grace-days", "payment.interest.grace_days", interest.grace_days if interest else None),
    ):
        if days is not None:
            yield term, Value(days, say("days", count=days), field)
    if interest:
        shown = say("daily" if interest.per_days == 1 else "yearly", value=percent(interest.rate))
        daily = round(interest.rate / interest.per_days, 6).normalize()
        yield "interest", Value(daily, shown, "payment.interest.rate")
