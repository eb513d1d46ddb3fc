"""One grammar for arithmetic, in symbols (A+B×C) and in prose (BにCを乗じて得た額をAに加えた額).

A formula stands somewhere in a sentence, among words that are no part of it. So the grammar rewrites what it
can, innermost first, and needs no start symbol. Formulas are then compared by value, never by spelling.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction

from extract.language.phrases.grammar import Grammar, Rule, phrase
from extract.language.words import Match, Unit, Words

_QUANTITIES = (
    "CHARGE NET_CHARGE EARLY_CHARGE LATE_CHARGE BASIC FLOW CONTRACT_FLOW VOLUME RATE BASE_RATE ADJUSTED_RATE "
    "ADJUSTMENT COEFFICIENT AVERAGE BASE_PRICE CHANGE FUEL USAGE MONTHLY_USAGE TAX TAX_RATE TAX_FACTOR "
    "DISCOUNT DISCOUNT_RATE INTEREST DAY_COUNT NAMED_FEE SYMBOL"
)
_CONSTANTS = "NUMBER FIGURE FRACTION STEP TAX_PERCENT DAYS"
_LONGEST = 200  # units

_MODIFIERS = Grammar(
    Rule("DROPPED", "[DUE_DATE OBLIGATION] NO NEXT_DAY FROM [^UNTIL]{1,5} UNTIL NO | PERIOD NO | TABLE NO"),
    Rule("DROPPED", "(CHARGE|EARLY_CHARGE|THAT) NI INCLUDE (?=TAX) | PRORATE AFTER? NO? (?=BASIC)"),
    Rule(
        "DROPPED",
        "REF [NO FOLLOW DE]? | BASIS NO? | NO? AMOUNT | NI PLAIN | [PLAIN ACTUAL COMPUTE DEFINED_IN]",
    ),
    Rule("DROPPED", "THAT | [RATE BASE_RATE] OR (?=ADJUSTED_RATE)"),
)
# Each names its operands `a` and `b`. The order is that of precedence.
_GRAMMAR = (
    ("(", "OPEN a:EXPR CLOSE"),
    ("*", "(?<![TIMES SLASH]) (a:EXPR TIMES b:EXPR | x:EXPR SLASH y:EXPR)"),
    ("+", "(?<![TIMES SLASH MINUS]) a:EXPR sign:[PLUS MINUS PLUS_MINUS] b:EXPR (?![TIMES SLASH])"),
    ("*", "a:EXPR NI? COMMA? NI? b:EXPR WO MULTIPLY"),
    ("*", "b:EXPR WO COMMA? a:EXPR NI MULTIPLY"),
    ("/", "a:EXPR WO? COMMA? WO? b:EXPR DE DIVIDE"),
    ("+", "a:EXPR NI? COMMA? NI? b:EXPR WO ADD"),
    ("+", "b:EXPR WO COMMA? a:EXPR NI ADD"),
    ("-", "a:EXPR FROM COMMA? b:EXPR WO SUBTRACT"),
    ("-", "b:EXPR WO COMMA? a:EXPR FROM SUBTRACT"),
    ("+", "a:EXPR (TO COMMA? | COMMA? AND | COMMA) b:EXPR (?=(TO? NO? | WO) SUM)"),
    ("(", "a:EXPR (TO? NO? | WO) SUM"),
)


@dataclass(frozen=True, slots=True)
class Expr:
    """An operation on two expressions, or with no operator, one `unit`."""

    operator: str = ""
    operands: tuple["Expr", ...] = ()
    unit: Unit | None = None

    def leaves(self) -> Iterator[Unit]:
        if self.unit:
            yield self.unit
        for operand in self.operands:
            yield from operand.leaves()

    def value(self, given: Callable[[Unit], Fraction | None]) -> Fraction | None:
        """None if a quantity is not given, or if it divides by zero. ± counts as +."""
        if self.unit:
            known = given(self.unit)
            is_constant = known is None and self.unit.is_(_CONSTANTS) and self.unit.value is not None
            return Fraction(self.unit.value) if is_constant else known
        a, b = (operand.value(given) for operand in self.operands)
        if a is None or b is None or (self.operator == "/" and not b):
            return None
        return {"*": a * b, "/": a / (b or 1), "-": a - b}.get(self.operator, a + b)

    def with_legend(self, legend: Mapping[str, "Expr"]) -> "Expr":
        if self.unit:
            return legend.get(self.unit.text, self) if self.unit.concept == "SYMBOL" else self
        return Expr(self.operator, tuple(operand.with_legend(legend) for operand in self.operands))


@dataclass(frozen=True, slots=True)
class Formula:
    expr: Expr
    operators: tuple[Unit, ...]
    defines: Unit | None  # what stands on the left of its =
    start: int
    end: int

    def has(self, concepts: str) -> bool:
        return any(leaf.is_(concepts) for leaf in self.expr.leaves())


def formulas_in(words: Words) -> list[Formula]:
    if not words.has("OPERATION") or len(words) > _LONGEST:
        return []
    main, asides = _without_asides(words)
    bare = _MODIFIERS.reduced(main)
    operands = (
        phrase("EXPR", Words([unit]), Expr(unit=unit)) if unit.is_(f"{_QUANTITIES} {_CONSTANTS}") else unit
        for unit in bare
    )
    parsed = _rewritten(Words(operands))
    found = [_formula(unit, parsed) for unit in parsed.all("EXPR") if unit.value.operator]
    return found + [formula for aside in asides for formula in formulas_in(aside)]


def legend_in(words: Words) -> dict[str, Expr]:
    """What the symbols stand for: A:LNG平均価格, α=0.9476, Nは料金算定期間の日数."""
    legend: dict[str, Expr] = {}
    for symbol, following in zip(symbols := words.all("SYMBOL"), [*symbols[1:], None], strict=False):
        rest = words.after(symbol)
        rest = (rest.before(following) if following else rest).outside_brackets().until("STOP_MARK")
        is_entry = rest.starts("[COLON EQUALS HA] | NO [AMOUNT WEIGHT] HA") or symbol.opens_line
        meanings = rest.all(f"{_QUANTITIES} {_CONSTANTS}")
        if is_entry and meanings and not rest.has("TIMES PLUS") and not words.before(symbol).ends("TIMES"):
            legend.setdefault(symbol.text, Expr(unit=rest.first("FUEL") or meanings[-1]))
    return legend


def _without_asides(words: Words) -> tuple[Words, list[Words]]:
    """A bracket after a noun says something about that noun. Any other bracket groups."""
    levels: list[list[Unit]] = [[]]
    is_aside: list[bool] = []
    asides = []
    for previous, unit in zip([None, *words], words, strict=False):
        if unit.concept == "OPEN":
            groups = (
                unit.opens_line or not previous or previous.is_("OPERATION OPEN EQUALS HA COMMA COLON NI WO")
            )
            is_aside.append(not groups)
            levels.append([unit])
        elif unit.concept == "CLOSE" and is_aside:
            inner = levels.pop()
            if is_aside.pop() or not Words(inner).has(f"{_QUANTITIES} {_CONSTANTS}"):
                asides.append(Words(inner[1:]))
            else:
                levels[-1] += [*inner, unit]
        else:
            levels[-1].append(unit)
    return Words(unit for level in levels for unit in level), asides


def _rewritten(words: Words) -> Words:
    while step := next(((op, found) for op, pattern in _GRAMMAR if (found := words.find(pattern))), None):
        found = step[1]
        words = found.before + Words([phrase("EXPR", found.units, _expression(*step))]) + found.after
        if named := words.find("a:EXPR name:EXPR") if found.units[-1].is_("MULTIPLY") else None:
            is_its_name = (
                named["a"].end == found.units[-1].end
                and named["name"].parts[0].is_("VOLUME FLOW")
                and not named["name"].opens_line
            )
            if is_its_name:  # 単位料金に使用量を乗じた従量料金
                words = named.before + Words([phrase("EXPR", named.units, named["a"].value)]) + named.after
    return words


def _expression(operator: str, found: Match) -> Expr:
    if operator == "(":
        return found["a"].value  # type: ignore[no-any-return]
    if dividend := found.get("x"):
        return Expr("/", (dividend.value, found["y"].value))
    if (sign := found.get("sign")) and sign.concept != "PLUS":
        operator = "-" if sign.concept == "MINUS" else "±"
    return Expr(operator, (found["a"].value, found["b"].value))


def _formula(unit: Unit, parsed: Words) -> Formula:
    left = parsed.before(unit).ends("name:EXPR EQUALS")
    operators = tuple(part for part in unit.within() if part.is_("OPERATION"))
    return Formula(unit.value, operators, left["name"].value.unit if left else None, unit.start, unit.end)
