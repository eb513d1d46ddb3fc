"""The price of LP gas from CP, MB and the exchange rate: its weights, costs and freight."""

from dataclasses import dataclass, field
from fractions import Fraction

from extract.language.words import Words
from extract.ledger.record import Record
from extract.rules.index_lags import lags_in, read_lags
from extract.rules.lp_names import ARITHMETIC
from extract.rules.lp_sums import Sum, outermost
from extract.rules.lp_terms import MARKETS, Factor, Product, decimal, value_of
from extract.structure.sentence import Sentence

_PATH = "adjustment.index"
_WEIGHTS = (Fraction(1, 100), 20)  # a slipped decimal point is still read, for the checks to judge
_DESCRIBED = f"{MARKETS} DOLLAR KILOGRAM YIELD IMPORT_COST FUEL FUEL_PRICE AVERAGE MEAN"
_EXPLAINS_A_FIGURE = "[NUM FIGURE] DOLLAR? (HA | (DE DIVIDE | WO MULTIPLY) NO HA)"
_DOES_MORE = "IF NOT BUT EXCEPT ONLY RELATION CAP FLOOR PICK CHOICE REPLACE CORRECT"


class _Unheld(Exception):
    """The formula is not one that the model holds."""


@dataclass
class _Index:
    """`scale` is 1,000 where the formula gives yen a kilogram."""

    scale: int
    weights: dict[str, list[Product]] = field(default_factory=dict)
    amounts: dict[str, list[tuple[Factor, Fraction]]] = field(default_factory=dict)
    varying: list[str] = field(default_factory=list)

    def sort(self, products: list[Product]) -> None:
        for product in products:
            if markets := product.of("cp", "mb"):
                self._require(product, (markets[0].operand.kind, "fx"))
                if any(_is_money(each) for each in product.of("figure")) or product.sign < 0:
                    raise _Unheld
                self.weights.setdefault(markets[0].operand.kind, []).append(product)
        for name, terms in self.weights.items():
            is_even = len({value_of(each.of("figure")) for each in terms}) == 1
            if not is_even or not _WEIGHTS[0] < self.weight(name) < _WEIGHTS[1]:
                raise _Unheld
        for product in products:
            if not product.of("cp", "mb"):
                self._sort_cost(product)

    def weight(self, name: str) -> Fraction:
        return sum((value_of(each.of("figure")) for each in self.weights[name]), Fraction(0)) * self.scale

    def _sort_cost(self, product: Product) -> None:
        """A cost belongs to the market price whose weight multiplies it."""
        own = [each for each in product.of("figure", "name") if not self._markets_with(each)]
        shared = [each for each in product.of("figure") if each not in own]
        owners = [name for name in self.weights for each in shared if self._markets_with(each) == {name}]
        is_in_dollars = bool(product.of("fx"))
        multiplier = value_of(shared + own[1:]) * self.scale * product.sign
        if not own or own[0].power < 0 or any(each.power > 0 for each in own[1:]):
            raise _Unheld
        cost = own[0]
        self._require(product, ("fx",) * is_in_dollars + ("name",) * (cost.operand.kind == "name"))
        if cost.operand.words.has("YEN" if is_in_dollars else "DOLLAR") or cost.operand.words.has("PERCENT"):
            raise _Unheld
        path = f"{owners[0]}.costs" if owners else "costs" if is_in_dollars else "freight"
        multiplier /= self.weight(owners[0]) if owners else 1
        if cost.operand.kind == "figure":
            self.amounts.setdefault(path, []).append((cost, multiplier * value_of([cost])))
        elif path in ("mb.costs", "freight") and path not in self.varying and multiplier == 1:
            self.varying.append(path)
        else:
            raise _Unheld

    def _markets_with(self, factor: Factor) -> set[str]:
        return {name for name, terms in self.weights.items() if any(factor in each.factors for each in terms)}

    @staticmethod
    def _require(product: Product, kinds: tuple[str, ...]) -> None:
        variables = [each for each in product.factors if each.operand.kind != "figure"]
        if sorted((each.operand.kind, each.power) for each in variables) != sorted((k, 1) for k in kinds):
            raise _Unheld


def _is_money(factor: Factor) -> bool:
    return factor.operand.words.has("YEN DOLLAR")


def indexes_in(sums: list[Sum]) -> list[Sum]:
    return outermost([each for each in sums if each.has("cp", "mb") and each.has("fx")])


def read_index(whole: list[Sum], sentences: list[Sentence], scale: int, record: Record) -> None:
    """`sentences` are all that speak of the index or of the adjustment."""
    for found in whole:
        index = _Index(scale)
        try:
            if not found.is_whole:
                raise _Unheld
            index.sort(found.products)
            lags = _lags(found, index)
        except _Unheld:
            found.sentence.role = "monthly"
            found.sentence.subjects |= {"adjustment"}
            for unit in record.open_figures(found.sentence, "FIGURE NUM"):
                record.reject(found.sentence.figure(unit), "adjustment", _PATH)  # type: ignore[arg-type]
            continue
        found.claim()
        for step in found.parts:
            step.sentence.role = "monthly"
        _put(found, index, record)
        read_lags(lags, [each for each in sentences if each is not found.sentence], record)
    if not any(each.startswith(_PATH) for each in record.values):
        named = (each.locate(unit) for each in sentences for unit in each.words.all("PRICE_INDEX"))
        at = whole[0].sentence.locate() if whole else next(named)
        record.flag("missing", "adjustment", [at], field=_PATH)


def _lags(found: Sum, index: _Index) -> dict[str, tuple[list[int], Sentence]]:
    """Those that the formula itself gives. A price named for two months is their mean."""
    lags = {}
    for name in (*index.weights, "fx"):
        named = list({f: None for each in found.products for f in each.factors if f.operand.kind == name})
        months = [lags_in(each.operand.words) for each in named]
        listed = sorted({lag for each in months for lag in each or ()}, reverse=True)
        is_mean = len(listed) == len(months) and all(months)
        is_same = all(each == months[0] for each in months)
        if None in months or not (is_same or (is_mean and name != "fx")):
            raise _Unheld
        if listed:
            lags[name] = listed, named[0].sentence
    return lags


def _put(found: Sum, index: _Index, record: Record) -> None:
    for name, terms in index.weights.items():
        weight = index.weight(name)
        if printed := [each for each in terms[0].of("figure") if each.power > 0]:
            printed[0].take(f"{_PATH}.{name}.weight", record, weight)
        else:
            market = terms[0].of("cp", "mb")[0]
            record.state(f"{_PATH}.{name}.weight", decimal(weight), market.sentence, *market.operand.words)
    for path, amounts in index.amounts.items():
        total, first = sum((amount for _, amount in amounts), Fraction(0)), amounts[0][0]
        if len(amounts) == 1:
            first.take(f"{_PATH}.{path}", record, total)
        else:
            record.state(f"{_PATH}.{path}", decimal(total), first.sentence, *first.operand.words)
    for path in index.varying:
        record.state(
            f"{_PATH}.{'freight_varies' if path == 'freight' else 'mb_costs_vary'}", True, found.sentence
        )
    pass_over(found, record)


def pass_over(found: Sum, record: Record) -> None:
    """The figures that went into another: the 2 of a mean, the 1,000 of a tonne."""
    factors = (each for product in found.products for each in product.of("figure", "tax"))
    figures = (each.sentence.figure(each.operand.figure) for each in factors if each.operand.figure)
    record.pass_over(filter(None, figures))


def read_notes(sums: list[Sum], sentences: list[Sentence], record: Record) -> None:
    """式の90ドルは…です: what the figures of the formulas that were read stand for."""
    factors = (each for found in sums for product in found.products for each in product.of("figure", "tax"))
    printed = {each.operand.number for each in factors if each.operand.figure in each.sentence.claimed}
    for sentence in sentences:
        words = sentence.words
        noted = [found["figure"] for found in words.matches("(?=NUM | FIGURE HA) figure:[NUM FIGURE]")]
        does_more = words.find(f"(?!IF NO) [{_DOES_MORE}]") or not words.find(_EXPLAINS_A_FIGURE)
        is_known = all(each.value is not None and Fraction(each.value) in printed for each in noted)
        if noted and is_known and noted == words.all("NUM FIGURE") and not does_more:
            for unit in noted:
                record.dismiss(sentence, unit, "repeated")
            sentence.claim(*words.matches("MULTIPLY PLAIN | [DIVIDE MULTIPLY] NO HA | IF NO"))  # 積出し
            sentence.explain(f"{_DESCRIBED} UNKNOWN NAMED_FEE COST STATISTICS TAX CONVERT")


def read_descriptions(sentences: list[Sentence]) -> None:
    """What the indexes are and who publishes them changes no bill. Anything more that is done to one does."""
    for sentence in sentences:
        words = sentence.words
        if not words.has(f"{MARKETS} DOLLAR KILOGRAM YIELD IMPORT_COST"):
            continue
        sentence.explain(_DESCRIBED)
        sentence.claim(*words.matches("[EN DOLLAR YEN M3] SLASH [DOLLAR KILOGRAM] | ONE [DOLLAR KILOGRAM]"))
        rest = [unit for unit in words if unit not in sentence.claimed]
        dollars = [each["sum"] for each in words.matches("sum:NUMBER DOLLAR") if each["sum"] in rest]
        acts = [unit for unit in rest if unit.is_(f"{_DOES_MORE} ROUNDING WAY")]
        operations = Words(rest).all(f"{ARITHMETIC} CONVERT")
        if words.starts(f"[{MARKETS}] [^HA TERM]* HA"):  # to the index itself
            acts += operations
        if words.has(MARKETS) and not acts and not dollars:
            sentence.explain("EACH WEEKDAY STATISTICS REVISE RATE COEFFICIENT")
            sentence.explain("GLUE" if operations else "UNKNOWN NAMED_FEE COST")
        elif dollars or (words.has(MARKETS) and not words.has("MAY NOTIFY")):
            sentence.role = "monthly"
            sentence.subjects |= {"adjustment"}
            sentence.doubt(*dollars, *acts)
