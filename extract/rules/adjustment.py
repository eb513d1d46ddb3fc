"""The fuel cost adjustment (原料費調整): each branch of the formula, and the parts that other rules read."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import pairwise

from extract.language.formulas import Expr, Formula, legend_in
from extract.language.words import Unit, Words
from extract.ledger.record import Record
from extract.rules.adjustment_formula import (
    LARGEST_PER_YEN,
    NEAR,
    Shape,
    holds_tax,
    is_coefficient,
    is_said_to_hold_tax,
    is_twin,
    shape_of,
    tax_factor_elsewhere,
    tax_factor_in,
)
from extract.rules.directions import BRANCHES, Direction, conditions, sign_in_words
from extract.rules.fuel_prices import read_fuel_prices
from extract.rules.lp_adjustment import has_index, is_for_lp, read_lp_adjustment
from extract.rules.lp_terms import MONTHS_BACK
from extract.rules.roundings import Stated, put_roundings
from extract.rules.weights import read_weights
from extract.rules.windows import read_windows
from extract.structure.sentence import Sentence
from tariffs.rounding import Rounding


def read_adjustment(sentences: list[Sentence], roundings: list[Stated], record: Record) -> list[Stated]:
    """Returns the roundings, with what each is now known to round."""
    is_lp = is_for_lp(sentences)
    if is_lp:
        roundings = read_lp_adjustment(sentences, roundings, record)
    else:
        put_roundings(roundings, record, of_adjustment=True)
    about = [each for each in sentences if "adjustment" in each.subjects]
    entries = (
        legend_in(each.words) for each in reversed(about) if not each.words.has("USAGE QUANTITY BASIC")
    )
    legend = {name: meaning for each in entries for name, meaning in each.items()}
    read_fuel_prices(about, record)
    if "adjustment.above.coefficient" not in record.values:
        _Branches(about, legend, record).read()
    if is_lp and has_index(sentences):
        read_windows([each for each in about if not each.words.has(MONTHS_BACK)], record)
    else:
        read_weights(about, legend, record)
        read_windows(about, record)
    branches = [name for name in BRANCHES if f"adjustment.{name}.coefficient" in record.values]
    if len(branches) == 1:
        lacking = "below" if branches == ["above"] else "above"
        at = record.places.get(f"adjustment.{branches[0]}.coefficient")
        record.flag("missing", "adjustment", [at], field=f"adjustment.{lacking}")
    if is_lp and not branches:
        record.flag("missing", "adjustment", [each.locate() for each in about[:1]], field="adjustment.above")
    of_amounts = [each for each in roundings if each.subject.startswith("amount")]
    for name in branches:
        own = [each for each in of_amounts if each.subject == f"amount-{name}"]
        for stated in own or [each for each in of_amounts if each.subject == "amount"]:
            stated.put(f"adjustment.{name}.amount_rounding", record)
        _read_subtraction(about, name, record)
    if sum(f"adjustment.{name}.amount_rounding" in record.values for name in branches) == 1 < len(branches):
        of_amounts[0].sentence.doubt(of_amounts[0].unit)  # the other direction's is there, in other words
    return roundings


@dataclass
class _Branches:
    about: list[Sentence]
    legend: dict[str, Expr]
    record: Record

    def read(self) -> None:
        for sentence, found in self._coefficients.items():
            words = sentence.words
            for unit, previous, following in zip(found, [None, *found], [*found[1:], None], strict=False):
                if previous and is_twin(words, previous, unit):
                    self.record.dismiss(sentence, unit, "repeated")
                    continue
                lead, tail = words.before(unit), words.after(unit)
                if following and not is_twin(words, unit, following):
                    tail = tail.before(following)
                self._read_branches(sentence, unit, lead.after(previous) if previous else lead, tail)
        self._read_raw_difference()

    @cached_property
    def _coefficients(self) -> dict[Sentence, list[Unit]]:
        found = {
            s: [u for u in self.record.open_figures(s, "FIGURE NUM") if is_coefficient(s, u)]
            for s in self.about
        }
        return {sentence: units for sentence, units in found.items() if units}

    @cached_property
    def _is_repeated(self) -> bool:
        twins = sum(
            is_twin(s.words, *pair) for s, units in self._coefficients.items() for pair in pairwise(units)
        )
        return sum(map(len, self._coefficients.values())) - twins > 1

    def _formula(self, sentence: Sentence, coefficient: Unit) -> tuple[Sentence, Formula, Expr] | None:
        """The formula that holds the coefficient, or its name or symbol, and has the change in it too."""
        base = self.record.values.get("adjustment.base_price")

        def named(expr: Expr) -> Expr:
            if not expr.unit:
                return Expr(expr.operator, tuple(map(named, expr.operands)))
            is_base = expr.unit.is_("YEN") and expr.unit.value == base
            is_base_rate = expr.unit.is_("VOLUME") or (expr.unit.is_("COEFFICIENT") and coefficient in leaves)
            concept = (
                "COEFFICIENT"
                if expr.unit is coefficient
                else "BASE_PRICE"
                if is_base
                else "BASE_RATE"
                if is_base_rate
                else None
            )
            return Expr(unit=Unit(concept, 0, 0, "")) if concept else expr

        for source in (sentence, *self.about):
            for formula in source.formulas:
                spelt = formula.expr.with_legend(self.legend)
                leaves = list(spelt.leaves())
                expr = named(spelt)
                if Words(expr.leaves()).has("COEFFICIENT") and Words(expr.leaves()).has("CHANGE AVERAGE"):
                    return source, formula, expr
        return None

    def _read_branches(self, sentence: Sentence, unit: Unit, lead: Words, tail: Words) -> None:
        source, formula, expr = self._formula(sentence, unit) or (sentence, None, None)
        shape = shape_of(expr) if expr else None
        if (
            formula
            and not shape
            and not formula.has("ADJUSTMENT NAMED_FEE")
            and all(not leaf.is_("SYMBOL") for leaf in (expr.leaves() if expr else ()))
        ):
            source.doubt(*formula.operators)
        is_signed = (
            shape
            and shape.has_base_rate
            and source is sentence
            and formula
            and Words(formula.operators).has("PLUS MINUS")
            and formula.has("CHANGE SYMBOL")
            and not Words(formula.operators).has("PLUS_MINUS")
        )
        printed = lead.ends("sign:[PLUS MINUS] OPEN{0,2}")
        sign = (
            ("+" if shape.sign > 0 else "-")
            if shape and is_signed
            else printed["sign"].text
            if printed
            else None
        )
        if unit.value and unit.value < 0:  # △0.083円, for a formula that adds it
            sign = "-" if not shape or shape.sign > 0 else "+"
        own = conditions(lead + (Words() if sign else tail))
        is_one_branch = sign or (len({direction for _, direction in own}) == 1 and self._is_repeated)
        earlier = conditions(lead) or (
            []
            if conditions(sentence.words) or lead.has("EXCEPT OTHERWISE")
            else self._conditions_above(sentence)
        )
        condition = earlier[-1][1] if earlier and is_one_branch else None
        if sign and not condition and self._is_repeated:
            condition = "above" if sign == "+" else "below"
        if (
            sign
            and condition
            and not self._is_repeated
            and len({d for each in self.about for _, d in conditions(each.words)}) > 1
            and sentence.words.after(unit).has("SUBTRACT MINUS")
        ):
            condition = None
        for name in [condition] if condition else BRANCHES:
            path = f"adjustment.{name}"
            signs = (
                Words(formula.operators).all("PLUS MINUS PLUS_MINUS")
                if formula and source is sentence
                else []
            )
            at = sentence.locate(signs[0]) if signs else sentence.locate(unit, quote=True)
            self.record.put(
                f"{path}.sign", sign if condition and sign else sign_in_words(self.about, name), at
            )
            self.record.take(f"{path}.coefficient", sentence, unit, unit.value and abs(unit.value))
            self.record.put(f"{path}.per", self._per(unit, shape, lead, tail))
            self._read_tax(path, sentence, unit, tail, source, formula, shape)

    def _conditions_above(self, sentence: Sentence) -> list[tuple[Unit, Direction]]:
        """In the line before a formula, or in its item's caption."""
        previous = sentence.before_in_clause
        if previous and len({d for _, d in conditions(previous.words)}) == 1:
            return conditions(previous.words)
        return conditions(sentence.headings)

    def _per(self, unit: Unit, shape: Shape | None, lead: Words, tail: Words) -> Decimal:
        if shape and shape.per > 1:
            return shape.per
        elsewhere = (each.words for each in self.about if each.words.has("CHANGE COEFFICIENT"))
        steps = (
            words.find("per:STEP | (SLASH | (?<=CHANGE WO) (?=NUM DE DIVIDE)) by:NUM")
            for words in (tail[:NEAR], lead, *elsewhere)
        )
        found = next(filter(None, steps), None)
        per = (found.get("per") or found["by"]).value if found else None
        is_per_yen = unit.value is not None and unit.value < LARGEST_PER_YEN
        return per if per and per > 1 else Decimal(1 if is_per_yen else 100)

    def _read_tax(
        self,
        path: str,
        sentence: Sentence,
        unit: Unit,
        tail: Words,
        source: Sentence,
        formula: Formula | None,
        shape: Shape | None,
    ) -> None:
        """A whole formula shows its own tax factor. Prose may give it in a sentence nearby."""
        own = tax_factor_in(source.words if formula and source is not sentence else tail, source) or (
            tax_factor_in(sentence.words, sentence)
            if shape and (shape.has_tax_factor or shape.multiplier != 1)
            else None
        )
        if not own and shape and shape.has_tax_factor and formula:
            own = source, Words(formula.operators[-1:]), None
        is_whole = shape and shape.has_base_rate and source.words.has("TIMES")
        found = own or (None if is_whole else self._factor_elsewhere)
        marked = tail.starts("BASIS? OPEN side:SIDE") or sentence.words.before(unit).ends(
            "side:SIDE CLOSE? COLON?"
        )
        if marked and marked["side"].value == "incl":
            self.record.put(
                f"{path}.tax",
                "factor" if own and own[0] is sentence else "included",
                sentence.locate(unit, quote=True),
            )
        elif found:
            place, factor, multiplier = found
            self.record.state(f"{path}.tax", "factor", place, *factor)
            if multiplier:
                self.record.put(
                    f"{path}.tax_multiplier", multiplier, place.locate(factor[0], factor[-1], quote=True)
                )
                for each in factor:
                    self.record.dismiss(place, each, "repeated")
        else:
            self.record.put(
                f"{path}.tax",
                "included" if (holds_tax(unit) or is_said_to_hold_tax(self.about)) and not marked else "none",
                sentence.locate(unit, quote=True),
            )

    @cached_property
    def _factor_elsewhere(self) -> tuple[Sentence, Words, Decimal | None] | None:
        return tax_factor_elsewhere(self.about)

    def _read_raw_difference(self) -> None:
        """A formula on the difference itself, in a document with no rounded change, takes every yen of it."""
        if "adjustment.change_rounding" in self.record.values or any(
            each.words.has("CHANGE PLACE")
            or any(unit.value.place.size == 100 for unit in each.words.all("ROUNDING"))
            for each in self.about
            if not each.words.has("ADJUSTMENT")
        ):
            return
        for sentence, units in self._coefficients.items():
            if found := self._formula(sentence, units[0]):
                self.record.state(
                    "adjustment.change_rounding",
                    Rounding(unit=Decimal(1), mode="down"),
                    found[0],
                    found[1].operators[0],
                )


def _read_subtraction(about: list[Sentence], branch: Direction, record: Record) -> None:
    for sentence in about:
        lead = sentence.words
        while found := lead.find(
            "first:[AVERAGE BASE_PRICE] CLOSE? (MINUS OPEN?"
            " | FROM) second:[AVERAGE BASE_PRICE] (?=WO SUBTRACT|[^WO]|$)"
        ):
            earlier = conditions(found.before)
            if not earlier and lead is sentence.words and sentence.before_in_clause:
                earlier = conditions(sentence.before_in_clause.words)
            if (
                earlier
                and earlier[-1][1] == branch
                and (found.units.has("MINUS") or found.after.starts("WO SUBTRACT"))
            ):
                order = "average-base" if found["first"].is_("AVERAGE") else "base-average"
                record.state(f"adjustment.{branch}.subtraction", order, sentence, *found.units)
            lead = found.after
