"""The formulas of LP gas as sums of products, so that each figure is known by what it multiplies.

A calculation may be spread over several steps, which cite each other by name, by number or as これ. They are
multiplied out as one.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from extract.language.formulas import Expr, Formula, formulas_in
from extract.language.script import own_step
from extract.language.words import Unit, Words
from extract.rules.lp_names import ARITHMETIC, made_up, spelt_out
from extract.rules.lp_prose import in_plain_steps
from extract.rules.lp_terms import BEFORE, OPERANDS, Factor, Kind, Operand, Product
from extract.structure.sentence import Sentence

_MOST_PRODUCTS = 64
_DEEPEST = 8
_ASIDE = "(OPEN [^OPEN CLOSE]* CLOSE)?"


class Step(NamedTuple):
    sentence: Sentence
    formula: Formula
    result: Unit | None  # what it is said to give

    @property
    def gives(self) -> Operand | None:
        return self.result.value if self.result and isinstance(self.result.value, Operand) else None

    def has(self, *kinds: Kind) -> bool:
        return any(getattr(leaf.value, "kind", None) in kinds for leaf in self.formula.expr.leaves())


@dataclass
class Sum:
    """A formula multiplied out, with what the document says its names stand for."""

    sentence: Sentence
    formula: Formula
    products: list[Product] = field(default_factory=list)
    used: list[tuple[Sentence, Unit]] = field(default_factory=list)
    parts: list[Step] = field(default_factory=list)  # its own, and those that it cites
    is_whole: bool = True

    def has(self, *kinds: Kind) -> bool:
        return any(each.of(*kinds) for each in self.products)

    def claim(self) -> None:
        for sentence, unit in self.used:
            sentence.claim(unit.within())
            sentence.subjects |= {"adjustment"}
        for step in self.parts:
            step.sentence.claim(*step.sentence.words.matches("^[FIRST LAST] NI | EN NI CONVERT"))


def outermost(sums: list[Sum]) -> list[Sum]:
    """One that is only a step of another is left to that one."""
    inner = [step.formula for each in sums for step in each.parts[1:]]
    return [each for each in sums if not any(each.formula is formula for formula in inner)]


class Formulas:
    """Those of some sentences, which may define each other's names."""

    def __init__(self, sentences: list[Sentence]) -> None:
        self.spelt = spelt_out(sentences)
        self._words: dict[Sentence, Words] = {}
        self._steps: dict[Sentence, list[Step]] = {}
        for sentence, spelt in self.spelt.items():
            words = OPERANDS.reduced(in_plain_steps(spelt))
            words = self._words[sentence] = _carried_on(words) if self._before(sentence) else words
            self._steps[sentence] = [Step(sentence, x, _result(words, x)) for x in formulas_in(words)]

    def sums(self) -> Iterator[Sum]:
        for step in (step for steps in self._steps.values() for step in steps):
            found = Sum(step.sentence, step.formula)
            found.products = self._of_step(step, found, 0)
            yield found

    def _of_step(self, step: Step, into: Sum, depth: int) -> list[Product]:
        """It is whole unless an operator beside it was left out of it."""
        sentence, formula, _ = step
        words = self._words[sentence]
        inside = {unit for each in self._steps[sentence] for unit in each.formula.operators}
        stray = [unit for unit in words.all(ARITHMETIC) if unit not in inside]
        is_applied = words.find("SYMBOL [NI FROM] [ADD SUBTRACT]")
        into.is_whole &= not [unit for unit in stray if not (is_applied and unit.is_("ADD SUBTRACT"))]
        runs_on = Words(unit for unit in words if unit.start >= formula.end).starts("CLOSE* cost:SYMBOL $")
        into.is_whole &= not (runs_on and runs_on["cost"].value.kind in ("name", "figure"))
        into.is_whole &= not (sentence.following and sentence.following.words.starts("[PLUS TIMES SLASH]"))
        into.parts.append(step)
        into.used += [(sentence, unit) for unit in (*formula.operators, step.result) if unit]
        return self._expanded(formula.expr, step, into, depth)

    def _expanded(self, expr: Expr, step: Step, into: Sum, depth: int) -> list[Product]:
        if expr.unit:
            return self._of_leaf(expr.unit, step, into, depth)
        left, right = (self._expanded(each, step, into, depth) for each in expr.operands)
        if expr.operator in "+-±":
            sign = -1 if expr.operator == "-" else 1
            return left + [Product(sign * each.sign, each.factors) for each in right]
        if len(left) * len(right) > _MOST_PRODUCTS or (expr.operator == "/" and len(right) != 1):
            into.is_whole = False
            return left
        if expr.operator == "/":
            inverse = tuple(replace(each, power=-each.power) for each in right[0].factors)
            right = [Product(right[0].sign, inverse)]
        return [Product(a.sign * b.sign, a.factors + b.factors) for a in left for b in right]

    def _of_leaf(self, unit: Unit, step: Step, into: Sum, depth: int) -> list[Product]:
        operand, sentence = unit.value, step.sentence
        if not isinstance(operand, Operand) or depth > _DEEPEST or len(into.parts) > _MOST_PRODUCTS:
            into.is_whole = False
            return []
        if operand.kind == "step":
            into.used.append((sentence, unit))
            return self._of_item(operand, step, into, depth)
        if cited := self._defining(operand, step, into):
            into.used.append((sentence, unit))
            return self._of_cited(cited, operand, step, into, depth)
        return self._of_value(unit, sentence, into)

    def _of_value(self, unit: Unit, sentence: Sentence, into: Sum) -> list[Product]:
        operand = unit.value
        into.used.append((sentence, unit))
        into.is_whole &= operand.kind != "step" and (operand.kind != "figure" or bool(operand.number))
        if operand.kind == "name" and (meanings := list(self._meanings(operand.name))):
            source, entry = meanings[0]
            into.is_whole &= len({(each[-1].value.kind, each[-1].value.number) for _, each in meanings}) == 1
            into.used += [(source, each) for each in entry]
            if entry[-1].value.kind != "name":
                return self._of_value(entry[-1], source, into)
        return [Product(1, (Factor(operand, sentence),))]

    def _of_cited(self, cited: Step, operand: Operand, step: Step, into: Sum, depth: int) -> list[Product]:
        """The price in yen is where the index ends, and the adjustment begins."""
        if step.has("base") or (cited.gives and cited.gives.kind == "price"):
            trial = Sum(cited.sentence, cited.formula, parts=[*into.parts])
            trial.products = self._of_step(cited, trial, depth + 1)
            if trial.has("fx"):
                return [Product(1, (Factor(operand._replace(kind="price"), step.sentence),))]
        return self._of_step(cited, into, depth + 1)

    def _defining(self, operand: Operand, step: Step, into: Sum) -> Step | None:
        if operand.kind not in ("name", "cp", "mb", "change"):
            return None
        for other in (other for steps in self._steps.values() for other in steps):
            is_named = other.gives and other.gives.name == operand.name
            is_other = other.formula is not step.formula and other.formula is not into.formula
            is_a_part = operand.kind != "change" or (
                other.formula.defines and Words(other.formula.operators).has("SLASH TIMES")
            )
            if is_named and is_other and is_a_part and (other.formula.defines or operand.kind == "name"):
                return other
        return None

    def _of_item(self, operand: Operand, step: Step, into: Sum, depth: int) -> list[Product]:
        is_before = operand.name == BEFORE
        item = self._before(step.sentence) if is_before else self._item(step.sentence, operand.name)
        steps, operands = (self._steps[item], self._words[item].all("SYMBOL")) if item else ([], [])
        if len(steps) == 1 and not step.has("rate"):
            return self._of_cited(steps[0], operand, step, into, depth)
        if item and len(operands) == 1 and not steps:
            return self._of_value(operands[0], item, into)
        into.is_whole = False
        return []

    def _before(self, sentence: Sentence) -> Sentence | None:
        """The last step, if only remarks on it stand between."""
        each = sentence.previous
        while each in self._steps and each and not self._steps[each] and each.before_in_clause:
            each = each.previous
        return each if each and self._steps.get(each) else None

    def _item(self, sentence: Sentence, marker: str) -> Sentence | None:
        """An earlier one of its own list, or else one of the list below it."""
        sentences = list(self._words)
        at = sentences.index(sentence)
        own = {each.parent for each in sentence.clause.lineage()} - {None}
        above = (each for each in reversed(sentences[:at]) if each.clause.parent in own)
        for candidates in (above, sentences[at + 1 :]):
            marked = [each for each in candidates if _number_of(each) == marker and each is not sentence]
            same = [each for each in marked if each.clause is marked[0].clause]
            if same:
                worked = [each for each in same if self._steps[each]]
                return (worked or same)[0] if len(worked) < 2 else None
        return None

    def _meanings(self, name: str) -> Iterator[tuple[Sentence, list[Unit]]]:
        """From a legend, a table of constants or a sentence: the entry's operands, its meaning last."""
        for sentence, words in self._words.items():
            in_formulas = {leaf for each in self._steps[sentence] for leaf in each.formula.expr.leaves()}
            for unit in words.all("SYMBOL"):
                if unit.value.name != name or unit in in_formulas:
                    continue
                rest = words.after(unit)
                following = rest.find("SYMBOL [COLON EQUALS HA] | STOP_MARK")
                entry = [unit, *(following.before if following else rest).all("SYMBOL")]
                figures = [each for each in entry if each.value.kind == "figure"]
                others = [each for each in entry if each.value.kind not in ("figure", "name")]
                others.sort(key=lambda each: each.value.kind not in ("cp", "mb", "fx"))
                is_a_symbol = len(name) == 1 or unit.value.words.has("SYMBOL")
                is_a_row = bool(sentence.headers) and unit is words[0]
                if unit.value.kind == "figure":
                    yield sentence, [unit]
                elif (len(figures) == 1 or (figures and is_a_row)) and not rest.has("IF RELATION"):
                    yield sentence, entry[: entry.index(figures[-1]) + 1]
                elif is_a_symbol and len(entry) > 1 and not figures:
                    yield sentence, entry + others[:1]


def _number_of(sentence: Sentence) -> str:
    """That of its item, or of the 手順 that it opens with."""
    return own_step(sentence.text) or (sentence.clause.marker or "").strip("().")


def _carried_on(words: Words) -> Words:
    """為替レートを掛けます: a step that does not say what it works on works on the one before."""
    found = words.starts("SYMBOL (WO (ADD | MULTIPLY | less:SUBTRACT) | by:DE DIVIDE)")
    adds_tax = bool(words) and getattr(words[0].value, "kind", None) == "tax"
    if not (found or adds_tax):
        return words
    before = made_up("SYMBOL", words[0])
    before.value = Operand("step", Words(), BEFORE)
    particle = "TIMES" if not found else "FROM" if found.get("less") else "WO" if found.get("by") else "NI"
    return Words([before, made_up(particle, words[0]), *words])


def _result(words: Words, formula: Formula) -> Unit | None:
    """X=…, Xは、…, or …をXとします."""
    before = Words(unit for unit in words if unit.end <= formula.start)
    after = Words(unit for unit in words if unit.start >= formula.end)
    named = after.starts(
        f"[AMOUNT COMPUTE]* ([WO GA] | COMMA | (?=SYMBOL)) COMMA? name:SYMBOL {_ASIDE}"
        " (BE | WO [COMPUTE PLAIN])"
    ) or before.ends(f"(^ | STOP_MARK) name:SYMBOL {_ASIDE} [HA COLON] COMMA? OPEN*")
    return formula.defines or (named["name"] if named else None)
