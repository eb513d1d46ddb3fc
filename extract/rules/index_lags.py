"""Which months' CP, MB and exchange rate apply to a reading month."""

from extract.language.words import Match, Unit, Words
from extract.ledger.record import Record
from extract.rules.lp_terms import MARKETS, MONTHS_BACK, series_of
from extract.structure.sentence import Sentence

_PATH = "adjustment.index"
_FIELDS = {"cp": "cp.lags", "mb": "mb.lags", "fx": "fx_lags"}
_MONTHS = f"[{MONTHS_BACK}] ((NO MONTH)? [TO AND COMMA FROM] [{MONTHS_BACK}])*"
# The month that the others are counted back from.
_READING_MONTH = (
    "([THIS_MONTH READING] | READING MONTH | (PERIOD NO)? [LAST_DAY READING_DAY] [GA NO] ARISE MONTH)"
    f" [NO FROM] (COUNT COMMA?)? (?=[{MONTHS_BACK}])"
)
_NO_PLAIN_MONTH = "BILLING_MONTH FIRST_DAY LAST_DAY DAYS MONTHS SEASON CHOICE PICK IF BUT"
# 6月検針分であれば4月の値
_IN_AN_INSTANCE = f"[GLUE IF ILLUSTRATION MEAN {MARKETS}]"
_INSTANCE = (
    f"(OPEN | ^ | ILLUSTRATION) {_IN_AN_INSTANCE}{{0,3}}? one:MONTHS {_IN_AN_INSTANCE}*? other:MONTHS"
    f" {_IN_AN_INSTANCE}*? (CLOSE | $)"
)

Lags = dict[str, tuple[list[int], Sentence]]


def lags_in(words: Words) -> list[int] | None:
    """Earliest first. None if a month is named that is not so many before the reading."""
    lags: list[int] = []
    for unit in words.all(MONTHS_BACK):
        if unit.is_("OTHER_MONTH") and unit.text not in ("前月", "先月", "前の月"):
            return None
        lags += unit.value if unit.is_("LAG") else [int(unit.value or unit.is_("OTHER_MONTH"))]
    is_run = words.has("FROM") or any(
        part.is_("FROM MINUS") for each in words.all("LAG") for part in each.parts
    )
    return sorted(range(min(lags), max(lags) + 1) if lags and is_run else set(lags), reverse=True)


def read_lags(in_formula: Lags, sentences: list[Sentence], record: Record) -> None:
    """If any months cannot be held, none are: the indexes can still be given, but not looked up."""
    found = dict(in_formula)
    instances = {each: shown for each in sentences if (shown := each.words.find(_INSTANCE))}
    rules = {each: each.words for each in sentences} | {x: y.before + y.after for x, y in instances.items()}
    is_held = not any(len(words.all("MONTHS")) > 1 for words in rules.values())  # a schedule of months
    needed = [name for name in _FIELDS if name == "fx" or f"{_PATH}.{name}.weight" in record.values]
    for sentence in sentences:
        if not sentence.words.has(MONTHS_BACK) or sentence.words.has("BASE_PRICE"):
            continue
        for names, lags, units in _said_in(sentence, rules[sentence], needed, bool(in_formula)):
            sentence.role = "monthly"
            sentence.subjects |= {"adjustment"}
            if lags and all(found.setdefault(name, (lags, sentence))[0] == lags for name in names):
                sentence.claim(units, *sentence.words.matches(_READING_MONTH))
                sentence.claim(each for each in sentence.words.all("DURATION") if each.value == len(lags))
                sentence.explain("EACH MEAN PLAIN_MEAN LIKEWISE")
            else:
                sentence.question(*units)
                is_held = False
    for sentence, shown in instances.items():
        if _agrees(shown, [lags for lags, _ in found.values()]):
            sentence.claim(shown)
        else:
            sentence.question(shown["one"], shown["other"])
            is_held = False
    given = {name: found[name] for name in needed if name in found and is_held}
    if len(given) == len(needed) and len({tuple(lags) for lags, _ in given.values()}) == 1:
        record.state(f"{_PATH}.lags", *given["fx"])
        return
    for name, (lags, sentence) in given.items():
        record.state(f"{_PATH}.{_FIELDS[name]}", lags, sentence)


def _agrees(instance: Match, read: list[list[int]]) -> bool:
    """Either of its two months may be the reading's."""
    months = instance["one"].value, instance["other"].value
    return any(
        len(reading) == 1 and sorted(((reading[0] - each) % 12 for each in priced), reverse=True) in read
        for reading, priced in (months, months[::-1])
    )


def _said_in(
    sentence: Sentence, rule: Words, needed: list[str], formula_has_months: bool
) -> list[tuple[list[str], list[int] | None, list[Unit]]]:
    """The indexes stand before their months (CPは前月), or all of them after (前月のCP)."""
    anchors = {unit for found in sentence.words.matches(_READING_MONTH) for unit in found.units}
    in_formulas = sentence.claimed.intersection(sentence.words.all(MONTHS_BACK))
    words = Words(unit for unit in rule if unit not in anchors | in_formulas)
    months = words.matches(_MONTHS)
    if not (first := words.first(MARKETS)):
        if len(months) == 1 and (meant := _named_above(sentence)):
            sentence.claim(words[:3].all("UNKNOWN"))  # いずれの指標も
            return [(meant, None if words.has(_NO_PLAIN_MONTH) else lags_in(words), list(months[0].units))]
        of_the_price = words.find(
            f"[FUEL_PRICE AVERAGE] HA .* {_MONTHS} NO | {_MONTHS} NO [FUEL_PRICE AVERAGE] WO"
        )
        if not of_the_price or not months or lags_in(words) == [0]:
            return []
        lags = lags_in(words)
        # The mean of several months' prices is not the price of their mean indexes.
        is_held = lags and len(lags) == 1 and not formula_has_months and not words.has(_NO_PLAIN_MONTH)
        return [(needed, lags if is_held else None, list(months[0].units))]
    are_after = bool(months) and months[0].units[0].start < first.start
    if are_after and months[0].units[0].is_("THIS_MONTH") and months[0].after.find("^NO TERM"):
        months, are_after = months[1:], len(months) > 1 and months[1].units[0].start < first.start
    said: list[tuple[list[str], list[int] | None, list[Unit]]] = []
    for index, found in enumerate(months):
        if are_after:
            limb = words[found.span[1] : months[index + 1].span[0] if index + 1 < len(months) else None]
        else:
            limb = _topic(words[months[index - 1].span[1] if index else 0 : found.span[0]])
        lags = lags_in(found.units)
        if found.units[0].text == "同月":
            lags = said[-1][1] if said else None
        names = [series_of(unit) for unit in limb.all(MARKETS)]
        is_plain = names and not words.has(_NO_PLAIN_MONTH)
        said.append((list(names), lags if is_plain else None, list(found.units)))
    return said


def _named_above(sentence: Sentence) -> list[str]:
    """The indexes that いずれも or これら stands for: those just defined, or else those of the formula."""
    if sentence.words.has("TERM") or not sentence.words.starts("EACH | [THAT NO]{0,2} UNKNOWN? [MO HA]"):
        return []
    above, each = [], sentence.before_in_clause
    while each:
        above.append(each.words)
        each = each.before_in_clause
    defined = [unit for words in above if not words.has("TIMES") for unit in words.all(MARKETS)]
    return [series_of(unit) for unit in defined or [unit for words in above for unit in words.all(MARKETS)]]


def _topic(limb: Words) -> Words:
    """Of "CPは…、MBは…", only the last, unless the months are said of them all."""
    topics = limb.matches(f"[{MARKETS}] [^HA]* HA")
    is_of_all = limb.since(MARKETS).outside_brackets().find("EACH | COMMA MO")
    return topics[-1].units if topics and not is_of_all else limb
