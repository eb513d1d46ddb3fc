"""The faults that the mutation benchmark plants.

Targets are found by patterns on the raw text and from a table of the true rates, never from the extractor's
locations. A fault is `required` where the document holds enough to prove it.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import groupby, pairwise

Row = dict[str, str]  # as `yakkan extract --format csv` writes it

# A table "met" if its bills differ by less than this at every limit.
MET = Decimal(5)
REQUIRED_CHANGE = {"unit": Decimal(1), "basic": Decimal(10)}

_AMOUNT = re.compile(r"(?<![\d.,])\d+(?:, ?\d{3})*(?:\.\d+|円\d\d(?=銭))?(?![\d.,]|m3|m³|㎥|立方| 立方|年)")
_VOLUME = r" ?(?:立方メートル|m3|m³|㎥)"
_WINDOW_LINE = r"(?=.*(?:前年|当年) ?\d)"
_MONTH = r"(?<![\d年])(?:1[0-2]|[1-9])"
_CHECKS = {
    "price": ("band-continuity",),
    "bands": ("band-coverage", "band-continuity"),
    "fuel": ("adjustment-cap", "adjustment-formula"),
    "tax": ("tax-wording", "tax-pair", "adjustment-formula"),
}


@dataclass(frozen=True)
class Fault:
    kind: str
    required: bool
    checks: tuple[str, ...]  # where a user would look for it
    start: int
    end: int
    replacement: str

    def plant(self, text: str) -> str:
        return text[: self.start] + self.replacement + text[self.end :]


def faults(text: str, rows: Sequence[Row]) -> list[Fault]:
    return [*_prices(text, rows), *_limits(text, rows), *_adjustment(text), *_words(text), *_references(text)]


def _digits(token: str) -> Iterator[str]:
    """Each change of one digit that leaves no leading zero."""
    for at, digit in enumerate(token):
        others = "0123456789"[not at and token[:2] != "0." :] if digit.isdigit() else ""
        yield from (token[:at] + other + token[at + 1 :] for other in others if other != digit)


def _swaps(token: str) -> Iterator[str]:
    for at, (a, b) in enumerate(pairwise(token)):
        if (a + b).isdigit() and a != b and (at or b != "0"):
            yield token[:at] + b + a + token[at + 2 :]


def _value(token: str) -> Decimal:
    return Decimal(re.sub("[, ]", "", token).replace("円", "."))


def _met(table: list[Row]) -> bool:
    side = "excl" if table[0]["unit_excl"] else "incl"

    def bill(row: Row, usage: str) -> Decimal:
        return Decimal(row[f"basic_{side}"]) + Decimal(row[f"unit_{side}"]) * Decimal(usage)

    steps = [bill(above, row["up_to"]) - bill(row, row["up_to"]) for row, above in pairwise(table)]
    return bool(steps) and all(abs(step) < MET for step in steps)


def _prices(text: str, rows: Sequence[Row]) -> Iterator[Fault]:
    roles: dict[Decimal, tuple[str, bool, bool]] = {}
    for _, group in groupby(rows, key=lambda row: (row["plan"], row["months"])):
        table = list(group)
        for row, charge in ((row, charge) for row in table for charge in REQUIRED_CHANGE):
            printed = [Decimal(cell) for side in ("incl", "excl") if (cell := row[f"{charge}_{side}"])]
            for value in printed:
                roles[value] = (
                    charge,
                    len(printed) == 2,
                    _met(table) and roles.get(value, ("", False, True))[2],
                )
    for found in _AMOUNT.finditer(text):
        if (value := _value(found[0])) not in roles or re.search("[×=＝]", _line(text, found.start())):
            continue
        charge, is_paired, met = roles[value]
        for slip, tokens in (("digit", _digits(found[0])), ("swapped digits", _swaps(found[0]))):
            for token in tokens:
                is_large = abs(_value(token) - value) >= REQUIRED_CHANGE[charge]
                if is_paired:
                    yield Fault(f"tax pair: {slip}", True, ("tax-pair",), *found.span(), token)
                    continue
                kind = f"{charge} price: {slip}" if is_large else "price: smaller change"
                kind = kind if met else "price: one band, or bands that did not meet"
                yield Fault(kind, met and is_large, _CHECKS["price"], *found.span(), token)


def _line(text: str, at: int) -> str:
    return text[text.rfind("\n", 0, at) + 1 :].partition("\n")[0]


def _found(text: str, pattern: str, line: str = "") -> Iterator[re.Match[str]]:
    """Matches of `pattern` on the lines that match `line`."""
    return (found for found in re.finditer(pattern, text) if re.match(line, _line(text, found.start())))


def _swap(
    kind: str,
    checks: tuple[str, ...],
    text: str,
    words: dict[str, str],
    line: str = "",
    required: bool = True,
) -> Iterator[Fault]:
    for pattern, replacement in words.items():
        for found in _found(text, pattern, line):
            yield Fault(kind, required, checks, *found.span(), found.expand(replacement))


def _limits(text: str, rows: Sequence[Row]) -> Iterator[Fault]:
    limits = {Decimal(row["up_to"]) for row in rows if row["up_to"]}
    line = r"(?!.*(?:能力|×|ご使用の場合))(?=.*(?:料金表|\|))"
    checks = _CHECKS["bands"]
    for found in _found(text, rf"(?<![\d.,m])\d[\d,.]*(?={_VOLUME}(?:を[超こ]え|超|まで|以下| *\|))", line):
        if _value(found[0]) in limits:
            yield from (
                Fault("limit: digit", True, checks, *found.span(), token) for token in _digits(found[0])
            )
    if not limits:
        return
    words = {
        rf"(\d{_VOLUME})を[超こ]える": r"\1以上の",
        rf"(\d{_VOLUME})(?:を[超こ]え(?!る)|超(?=\d))": r"\1以上",
        rf"(\d{_VOLUME})(?:まで|以下)": r"\1未満",
        rf"(?<![\d.])0({_VOLUME}から)": r"5\1",
        rf"(\d{_VOLUME}を[超こ]え)る(?=場合|月)": r"\g<1>9,000立方メートルまでの",
    }
    yield from _swap("limit: wording, start or end", checks, text, words, line)
    yield from _swap(
        "limit: line lost", checks, text, {rf"(?m)^.*\d{_VOLUME}(?:まで|を[超こ]え).*\n": ""}, line
    )


def _adjustment(text: str) -> Iterator[Fault]:
    formula, window = ("adjustment-formula",), ("adjustment-window",)
    signs = {r"[+＋](?= ?0\.\d{3}円)": "-", r"[-－−](?= ?0\.\d{3}円)": "+"}
    yield from _swap("formula: sign", formula, text, signs)
    term = r"((?:基準)?平均原料価格)"
    order = {rf"{term}(\}}? ?[-－−] ?(?:\\text\{{)?){term}": r"\3\2\1"}
    yield from _swap("formula: subtraction", formula, text, order)
    factor = {r" ?× ?[(（]1 ?[+＋]\s*消費税率[)）]": "", r"(?m)(?<=変動額/100円)$": "×(1+消費税率)"}
    yield from _swap("formula: tax factor", formula, text, factor, r"(?=.*0\.\d{3}円)")
    coefficients = list(re.finditer(r"0\.\d{3}(?=円)", text))
    figures: dict[str, tuple[list[re.Match[str]], bool, tuple[str, ...]]] = {
        "formula: coefficient of one branch": (coefficients if len(coefficients) == 2 else [], True, formula),
        "formula: only coefficient": (coefficients if len(coefficients) == 1 else [], False, formula),
        "formula: weight": (list(re.finditer(r"(?<![\d.])0\.\d{4}(?!\d)", text)), False, formula),
    }
    fuel = [
        found
        for found in re.finditer(r"(?<![\d,])\d{2,3}, ?\d\d0(?=円)", text)
        if "原料価格" in text[max(0, found.start() - 120) : found.start()]
    ]
    has_cap = len({found[0] for found in fuel}) > 1
    figures["cap or its base price" if has_cap else "base price with no cap"] = fuel, has_cap, _CHECKS["fuel"]
    for kind, (matches, required, checks) in figures.items():
        yield from (
            Fault(kind, required, checks, *m.span(), token) for m in matches for token in _digits(m[0])
        )
    for found in _found(text, r"(?<!\d)(?:1[0-2]|[1-9])(?=月(?:から|まで|～| ?\|))", _WINDOW_LINE):
        yield from (
            Fault("window: month", True, window, *found.span(), each) for each in _other_months(found[0])
        )
    yield from _swap("window: year", window, text, {r"前年(?=\d)": "当年", r"当年(?=\d)": "前年"})
    yield from _swap("window: line lost", window, text, {r"(?m)^.*[前当]年\d+月.*\n": ""})


def _other_months(month: str) -> list[str]:
    return [str((int(month) + shift - 1) % 12 + 1) for shift in (-1, 1, 5)] + ["13"]


def _words(text: str) -> Iterator[Fault]:
    seasons = ("season-coverage",)
    for found in _found(text, rf"{_MONTH}(?=月検針分)", r"(?=.*(?:期」|月検針分から))"):
        yield from (
            Fault("season: month", True, seasons, *found.span(), each) for each in _other_months(found[0])
        )
    yield from _swap(
        "season: name in a window", seasons, text, {"冬期": "夏期", "夏期": "冬期"}, _WINDOW_LINE
    )
    rates = {r"(?<!\d)10(?=パーセント|%|％)": "8", r"(?<!\d)8(?=パーセント|%|％)": "10"}
    yield from _swap("tax: rate", ("tax-rate",), text, rates, "(?=.*税率)")
    sides = {"税込": "税抜", "税抜": "税込", "(相当額を)含みます": r"\1含みません"}
    yield from _swap("tax: word beside a price", _CHECKS["tax"], text, sides, r"(?=.*\d\d\.\d\d+円)")
    yield from _swap(
        "tax: word elsewhere", _CHECKS["tax"], text, sides, r"(?!.*\d\d\.\d\d+円)", required=False
    )
    dated = list(
        re.finditer(r"(?<=年)\d\d?(?=月\d\d?日(?: ?実施|から実施|以前から|から令和|から平成))", text)
    )
    for found in dated if len(dated) > 1 else ():
        yield from (Fault("date", True, ("dates",), *found.span(), each) for each in _other_months(found[0]))
    terms = {
        "早収": "早取",
        "基準単位料金": "基準単価料金",
        "従量料金": "重量料金",
        "平均原料価格": "平均原科価格",
    }
    repeated = {term: slip for term, slip in terms.items() if text.count(term) > 1}
    yield from _swap("term", ("terminology",), text, repeated, r"(?!.*\t\d+$)")  # not in a table of contents


def _references(text: str) -> Iterator[Fault]:
    cites = (
        r"(?:\. ?|\) ?|[条項号])?(?:の規定|に定め|に規定|により算定|の基準|のとおり|を適用|の料金表|の基本)"
    )
    for found in re.finditer(rf"(?<![\d,.])\d\d?(?={cites})|[①-⑨](?={cites})", text):
        if re.search(r"(?:法|約款)[^、。」]{0,10}$", text[max(0, found.start() - 20) : found.start()]):
            continue
        is_circled, checks = not found[0].isdecimal(), ("cross-reference",)
        yield Fault("reference: to nothing", True, checks, *found.span(), "⑲" if is_circled else "39")
        for shift in (-1, 1):
            other = chr(ord(found[0]) + shift) if is_circled else str(int(found[0]) + shift)
            if other not in ("0", chr(ord("①") - 1)):
                yield Fault("reference: to a neighbour", False, checks, *found.span(), other)
