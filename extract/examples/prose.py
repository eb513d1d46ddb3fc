"""Examples in sentences, in formulas over several lines, and in tables of labels and amounts."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import pairwise

from extract.examples.labels import kind_of
from extract.examples.model import Amount, Case, Example, Kind, Sum
from extract.examples.sums import Equation, Operand, equations
from extract.text.figures import NUMBER, number
from extract.text.passage import Mention, Passage

USAGE = re.compile(
    rf"(?<![~/])(?<!流量)(?<!可能量)(?<![流能]量[がはを:])(?<!最大使用量)(?<!指針)(?<!指示数)({NUMBER})㎥(?!/?[h時]|あたり|当た?り|につき|まで|以[上下]|未満|を?[超こ]|から|~|/(?!月)|の単)"
)
_OF_THE_FLOW = re.compile(r"流量[^、。]*$|基本料金[:=]$")
_NO_AMOUNT = re.compile(r"未満|単位|ごと|[あ当]た?り|につき")
_REMARK = re.compile(r"\(([^()\d]+)\)|…+([^\d]+)$")


def examples_in(lines: Sequence[Passage], words: tuple[str, ...]) -> Iterator[Example]:
    """Another usage, after a bill, begins another example. What precedes the first usage holds for all."""
    pieces: list[list[Passage]] = [[]]
    case = Case()
    for piece in (piece for line in _run_on(lines) for piece in _split(line)):
        own = case_of([piece])
        restarts = own.usage != case.usage or not own.amounts or (own.first("basic") and case.first("basic"))
        if case.has_bill and own.usage is not None and case.usage is not None and restarts:
            opening = 0
            while not case_of(pieces[-1][-1 - opening :][:1]).amounts:  # the next one's caption
                opening += 1
            kept = len(pieces[-1]) - opening
            pieces[-1:] = [pieces[-1][:kept], pieces[-1][kept:]]
        pieces[-1].append(piece)
        case = case_of(pieces[-1])
    shared: list[Passage] = []
    for line in pieces[0] if pieces[1:] else ():
        if case_of([line]).usage is not None:
            break
        shared.append(line)
    for index, own_lines in enumerate(pieces):
        outer = shared if index else []
        case = case_of(own_lines)
        if case.amounts:
            texts = (*words, *(each.text for each in outer), "|".join(each.text for each in own_lines))
            yield Example(
                next(each for each in own_lines if each.text).locate(), texts, [case], case_of(outer).amounts
            )


def _run_on(lines: Sequence[Passage]) -> list[Passage]:
    """A line that opens with = goes on with the formula above it."""
    joined: list[Passage] = []
    for line in lines:
        if joined and line.text.startswith("="):
            line = Passage.joining([joined.pop(), line])
        joined.append(line)
    return joined


def _split(line: Passage) -> Iterator[Passage]:
    """A line may hold several: 10㎥で3,000円、20㎥で5,000円."""
    starts = [found.start() for found in USAGE.finditer(line.text)] if "=" not in line.text else []
    cuts = [end for start, end in pairwise(starts) if "円" in line.text[start:end]]
    if cuts:
        yield from (line.cut(*span) for span in pairwise([0, starts[0], *cuts, len(line.text)]))
    else:
        yield line


def case_of(lines: Sequence[Passage]) -> Case:
    case, carried = Case(), ""
    for line in lines:
        text, position = line.text, 0
        sums = list(equations(text))
        if (
            case.usage is None
            and (found := USAGE.search(text))
            and not any(x.start <= found.start() < x.end for x in sums)
        ):
            case.usage = number(found[1])
        loose = [x for x in line.mentions if not any(each.start <= x.start < each.end for each in sums)]
        items: list[Equation | Mention] = [*sums, *filter(_is_amount, loose)]
        for item in sorted(items, key=lambda each: each.start):
            label = text[position : item.start].rpartition("。")[2]
            if not position and not label.strip("=(→"):  # the line above names it
                label = carried
            if isinstance(item, Equation):
                _add_equation(case, line, item, label)
            else:
                case.amounts.append(_amount(case, line, item, label))
            position = item.end
        carried = "" if position else text
    return case


def _is_amount(mention: Mention) -> bool:
    return mention.figure.kind != "percent" and not (
        _NO_AMOUNT.match(mention.after) and mention.figure.value in (1, 10, 100)
    )


def _remark(after: str) -> Kind | None:
    """7,342円(早収料金)."""
    found = _REMARK.match(after)
    words = found and (found[1] or found[2])
    return (
        kind_of(words)
        if words and not words.startswith(("税抜", "税別")) and not re.search("[でにを、・]|^税込", words)
        else None
    )


def _amount(case: Case, line: Passage, mention: Mention, label: str) -> Amount:
    value, at = mention.figure.value, line.locate(mention.start, mention.end, quote=True)
    kind = kind_of(label) or _remark(mention.after)
    is_rate = mention.after.startswith("/㎥") or re.search(r"㎥(?:[あ当]た?り|につき)$", label)
    if is_rate and kind in (None, "charge", "total", "volume"):
        kind = "rate"
    elif kind is None and label == "(" and case.has_bill:
        kind = "aside"
    elif kind is None and case.has_bill and re.search("切り?[捨上]|四捨五入|端数処理", label):
        kind = case.amounts[-1].kind
    elif kind is None and case.usage is not None and not case.has_bill and _is_outcome(label):
        kind = "charge"
    in_formula = re.match(r"(?:/㎥)?[+×x*÷]", mention.after) or label.endswith(("×", "÷", "*"))
    is_difference = re.match(r"の?(?:値[上下]|[増減]|お得|おトク|[安高]く)", mention.after)
    if is_difference and kind != "adjustment":
        kind = "earlier"
    if value is None or kind is None or in_formula:
        return Amount("unknown", value or Decimal(0), at)
    if kind == "adjustment" and label.endswith(("-", "マイナス")):
        value = -value
    return Amount(kind, value, at, bool(re.search("(?:約|およそ|概ね|おおむね)$", label)))


def _is_outcome(label: str) -> bool:
    return bool(re.search(r"(?:㎥|場合|とき|なら|ると|月|[でと])[はで、:→…約]*$", label))


def _add_equation(case: Case, line: Passage, equation: Equation, label: str) -> None:
    def amount(kind: Kind, operand: Operand) -> Amount:
        return Amount(kind, operand.value, line.locate(operand.start, operand.end, quote=True))

    shape, operands = equation.shape, equation.operands
    named = kind_of(label.partition("=")[0].rstrip(":(")) if label.strip("=:(") else None
    kind = _remark(line.text[equation.end :]) or named
    is_volume = [_is_usage(each, case) and not _OF_THE_FLOW.search(label) for each in operands]
    if shape in ("n+n×n", "n+(n×n)", "n×n+n", "n×n") and any(is_volume):
        product = operands[1:] if shape.startswith("n+") else operands[:2]
        usage, rate = product if is_volume[operands.index(product[0])] else product[::-1]
        basic = [each for each in operands if each not in product]
        if basic or kind not in ("adjustment", "discount", "subsidy"):
            case.usage = usage.value if case.usage is None else case.usage
            case.amounts += [*(amount("basic", each) for each in basic), amount("rate", rate)]
            kind = ("earlier" if kind == "earlier" else "charge") if basic else "volume"
        elif kind != "discount":
            case.amounts.append(amount(kind, rate))
            kind = None
    elif re.match(r"n\+\(n[+-]n\)×n$", shape) and is_volume[3]:
        signed = Operand(operands[2].value * (-1 if "-" in shape else 1), "", *_span(operands[2]))
        case.amounts += [amount("basic", operands[0]), amount("base-rate", operands[1])]
        case.amounts.append(amount("adjustment", signed))
        kind = "charge"
    elif "+" in shape and kind in ("basic", "volume", "tax") and kind == named and "料" not in label[-1:]:
        kind = kind if label.endswith((":", "=")) else "charge"  # the name is that of the first operand
    elif kind is None and shape in ("n+n", "n-n"):
        known = {each.value for each in case.amounts}
        kind = "charge" if all(each.value in known for each in operands) else None
    elif kind is None and re.fullmatch(r"n(?:\+n×n){2,}", shape):  # blocks, or a flow charge
        kind = "charge"
    if equation.exact is not None:
        case.sums.append(Sum(equation.left, equation.exact, amount(kind or "unknown", equation.results[0])))
    case.amounts.append(amount(kind or "unknown", equation.results[-1]))


def _is_usage(operand: Operand, case: Case) -> bool:
    if case.usage is None:
        return operand.unit == "㎥"
    return operand.value == case.usage and operand.unit in ("㎥", "")


def _span(operand: Operand) -> tuple[int, int]:
    return operand.start, operand.end
