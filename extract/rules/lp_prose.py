"""Ways of telling an LP calculation that name no operation, put into words that do."""

from decimal import Decimal
from fractions import Fraction

from extract.language.words import Unit, Words
from extract.rules.lp_names import made_up

_BLENDS = ("加重", "合成", "按分", "あん分", "組み合わせ", "組合せ", "平均")
_OF_WEIGHTS = "GLUE WEIGHT EACH MEAN STATISTICS APPORTION TOGETHER SHIFT"
_JOINS = "[TO AND COMMA]"


def in_plain_steps(words: Words) -> Words:
    if not words.has("PRICE_INDEX EXCHANGE_RATE STATISTICS"):
        return words
    return _converted(_weighted(words) or words)


def _converted(words: Words) -> Words:
    """…を為替レートで円に換算し is a product."""
    found = words.find("WO COMMA? rate:([^WO COMMA]{0,3} EXCHANGE_RATE) how:(DE (EN NI?)? CONVERT)")
    if not found:
        return words
    how = found.group("how")
    times = [made_up("WO", how[0]), made_up("MULTIPLY", how[-1], *how)]
    return Words([*found.before, made_up("NI", found.units[0]), *found.group("rate"), *times, *found.after])


def _weighted(words: Words) -> Words | None:
    """CPとMBを7対3で加重平均した額: each by its share, and then their sum."""
    found = words.find(
        f"first:[PRICE_INDEX REF] [^STOP_MARK]*? joint:({_JOINS}+) [^TO AND COMMA]*? second:[PRICE_INDEX REF]"
    )
    verb = next((each for each in found.after if each.text.startswith(_BLENDS)), None) if found else None
    if not found or not verb or found["first"].text.isdecimal() or words.before(verb).has("TIMES MULTIPLY"):
        return None
    aside = words.after(verb).starts("[AMOUNT PRICE MEAN]? OPEN [^OPEN CLOSE]* CLOSE")
    if aside and not _weights_in(aside.units):
        aside = None
    start, end = found.span[0], len(words.before(verb)) + 1 + (len(aside.units) if aside else 0)
    told = words[start:end]
    weights = _weights_in(told)
    if len(weights) == 1 and told.after(weights[0]).starts("SHIFT"):  # 50%ずつ
        weights *= 2
    if len(weights) != 2:
        return None
    shares = _shares(told, weights)
    joint = found.group("joint")
    limbs = [told.before(joint[0]), told.after(joint[-1])]
    kept = [_up_to_its_weight(limb, [*weights, verb]) for limb in limbs]
    dropped = Words(unit for unit in told if not any(unit in limb for limb in kept))
    owners = [told.before(each).last("PRICE_INDEX") for each in weights]
    if (
        found["first"].is_("PRICE_INDEX")
        and owners[0] is not owners[1]
        and owners[0]
        and owners[0].text != found["first"].text
    ):
        shares, weights = shares[::-1], weights[::-1]
    others = [
        x
        for x in dropped.without(f"{_OF_WEIGHTS} PRICE_INDEX")
        if x not in (*weights, verb) and x.text != "対"
    ]
    if not shares or others or not all(kept) or any(limb.has("EACH") for limb in kept):
        return None
    spelt: list[Unit] = []
    for limb, weight, share, then in zip(kept, weights, shares, ("TO", "NO"), strict=True):
        figure = Unit("NUM", weight.start, weight.end, weight.text, share, (weight,))
        spelt += [*limb, made_up("NI", limb[-1]), figure, made_up("WO", weight), made_up("MULTIPLY", weight)]
        spelt.append(made_up(then, weight))
    return Words([*words[:start], *spelt, made_up("SUM", verb, *dropped), *words[end:]])


def _weights_in(words: Words) -> list[Unit]:
    """The 3 of 7対3の割合 looks like a clause that is cited."""
    found = (
        each["weight"] for each in words.matches("weight:[PERCENT FRACTION NUMBER REF] (?![DOLLAR NUMBER])")
    )
    return [each for each in found if not each.is_("REF") or each.text.isdecimal()]


def _shares(told: Words, weights: list[Unit]) -> list[Decimal]:
    """Shares must make a whole, as the two sides of a ratio do by themselves."""
    values = [Fraction(each.text if each.is_("REF") else each.value or 0) for each in weights]
    is_a_ratio = told.after(weights[0])[0].text in ("対", ":") and weights[1] in told.after(weights[0])[:2]
    total = sum(values)
    if not all(values) or not (total == 1 or (total in (10, 100) and min(values) >= 1) or is_a_ratio):
        return []
    shares = [Decimal((each / total).numerator) / (each / total).denominator for each in values]
    return shares if all(share == round(share, 4) for share in shares) else []


def _up_to_its_weight(limb: Words, ends: list[Unit]) -> Words:
    """A market price with its costs."""
    own = limb.before(end) if (end := next((each for each in limb if each in ends), None)) else limb
    tail = own.ends("[TO WO NO OPEN COMMA EACH GA COLON]*")
    return tail.before if tail else own
