"""What a sentence asserts of a charge, tested against the tables that were read.

An assertion says that some charges are made, are not made or are not adjusted, perhaps in some months or for
some plans. One that is true of the tables is read. One that is false is an unread rule. A limb with any other
word in it asserts nothing here, and is left to the ledger.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from extract.language.compounds import charge_kind, stem
from extract.language.script import plans_named
from extract.language.seasons import season_name
from extract.language.words import Unit, Words
from extract.ledger.record import Record
from extract.rates.calendar import Calendar
from extract.rates.charged import Charged, charged_in, deferred_months
from extract.rates.cues import Period
from extract.structure.sentence import Sentence
from tariffs.model import ALL_MONTHS, SIDES

_CHARGES = "COMPONENT BASIC FLOW VOLUME"
_VERBS = "BILL APPLY ADD SUBTRACT DO ARISE PAY INCLUDE"
_LIMB = f"(?:ONLY [DE HA]{{0,2}} NOT | (?![{_VERBS} BE NOT] COMMA) .)+ (. COMMA)?"
_CLOSES = "[COMMA STOP_MARK]? $"
_DENIAL = f"(?<![NOT EXCEPT]) NOT (AMOUNT? BE)? {_CLOSES}"
_PREDICATES = {
    "unadjusted": f"[ADJUST ADJUSTMENT] [^{_CHARGES} NOT]* {_DENIAL}",
    "unvaried": f"[SUBTRACT WAIVE AMEND ADD_OR_SUBTRACT PLAIN] [HA WO BE DO ARISE]{{0,2}} {_DENIAL}"
    f" | [EQUAL LIKEWISE] (NO? AMOUNT)? BE {_CLOSES}",
    "uncharged": f"([{_VERBS} PLAIN HA] [HA WO BE DO]{{0,2}} {_DENIAL} | WAIVE BE? {_CLOSES})",
    "charged": f"[{_VERBS}] (BILL | AMOUNT? BE)? {_CLOSES}",
}
_IDLE = (
    f"{_VERBS} HA GA WO NI NO DE TO MO AND OR COMMA STOP_MARK BE THAT REF DEFINED_IN AMOUNT EACH PER_MONTH"
    " MONTH WHILE PERIOD READING PORTION AMONG CHARGE EARLY_CHARGE CUSTOMER ISSUER BUT PLAIN TERMS CONTRACT"
    " EQUAL LIKEWISE AS_IT_IS"
)
_OF_THE_ADJUSTMENT = "ADJUST ADJUSTMENT ADD_OR_SUBTRACT FUEL_PRICE FOLLOW RATE"
# …の月にも, …にかかわらず: of a charge that is always made, whatever is conceded changes nothing.
_CONCESSION = (
    f"[^HA COMMA {_CHARGES}]+ (MO | REGARDLESS | DE IF | ONLY [DE HA]{{0,2}} NOT"
    " | IF (?=COMMA? (THAT WO)? [SUBTRACT WAIVE] NOT))"
    " | ALL_YEAR | REGARDLESS | [SEASONS USAGE] (NO PLAIN)? [DE APPLY] (?=PLAIN NOT)"
)
_MAY_PRORATE = "START END STOP DAYS DAY_COUNT PER_DAY PRORATE FIGURE FRACTION QUANTITY DURATION AMEND"
_CITATION = "[NUMBER REF] (OPEN [^OPEN CLOSE NOT ONLY EXCEPT FIGURE]{1,6} CLOSE)? REF? (?=NO | DEFINED_IN)"
_TIMES = "SEASON MONTHS"
_YEAR = set(ALL_MONTHS)


def read_assertions(sentences: list[Sentence], calendar: Calendar, record: Record) -> None:
    sides = sum(any(x.startswith("plans.") and x.endswith(side) for x in record.values) for side in SIDES)
    tables = _Tables(charged_in(record), deferred_months(record), calendar, sides)
    for sentence in sentences if tables.seasons else ():
        if sentence.is_full and sentence.named.has(f"{_CHARGES} ADD SUBTRACT") and not sentence.mentions:
            _read(sentence, tables)


def _read(sentence: Sentence, tables: "_Tables") -> None:
    scope, topic = _Scope(), list[str]()
    for whole in (found.units for found in sentence.named.matches(_LIMB)):
        cited = [unit for found in whole.matches(_CITATION) for unit in found.units]
        limb = Words(unit for unit in whole if unit not in cited)
        charges, naming = tables.charges_in(limb)
        kind, verb = _predicate(limb)
        own, scoping = tables.scope_of(limb, sentence.text)
        scope = own if scoping else scope  # 冬期には…、…
        if limb.find(f"[{_CHARGES}] HA"):
            topic = charges
        elif not charges and (kind in ("unadjusted", "unvaried") or (kind == "charged" and scoping)):
            charges = topic
        if not (kind and charges):
            continue
        idle = f"{_IDLE} {_OF_THE_ADJUSTMENT * (kind == 'unadjusted')}"
        rest = Words(unit for unit in limb if not (unit.is_(idle) or unit in (*naming, *scoping, *verb)))
        if kind == "uncharged" and _has_no_quantity(limb, charges, rest):
            verdict: bool | None = True
        else:
            verdict = None if rest else tables.bear_out(kind, charges, scope)
        if verdict:
            sentence.settle(part for unit in whole for part in unit.within())
        elif verdict is False:
            sentence.doubt(*verb)


def _predicate(limb: Words) -> tuple[str | None, list[Unit]]:
    for kind, pattern in _PREDICATES.items():
        found = limb.find(pattern)
        is_other = (
            found and kind == "unvaried" and found.units[0].is_("PLAIN") and "変" not in found.units[0].text
        )
        if found and not is_other:
            return kind, found.units.all(f"NOT WAIVE AMEND ADD_OR_SUBTRACT EQUAL LIKEWISE {_VERBS}")
    return None, []


def _has_no_quantity(limb: Words, charges: list[str], rest: Words) -> bool:
    """A charge on the gas at one pressure comes to nothing where no gas is taken at that pressure."""
    if len(charges) > 1 or charge_kind(charges[0]) not in ("added", "deducted"):
        return False
    own = stem(charges[0])
    lacks = rest.starts("of:MEASURED (none:[NOT ZERO])? IF? $")
    if lacks and not (lacks.get("none") or any(each.is_("NO_USAGE") for each in lacks["of"].parts)):
        return False
    other = rest.starts("of:UNKNOWN ONLY? IF? $") if not limb.has("MEASURED") else None
    is_other = other and other["of"].text in ("低圧", "中圧", "高圧") and other["of"].text != own
    return bool((lacks and lacks["of"].text.startswith(own)) or is_other)


@dataclass
class _Scope:
    months: set[int] | None = None
    plans: set[str] | None = None
    is_exclusive: bool = False  # and nowhere else
    is_conceded: bool = False
    is_clear: bool = True

    def covers(self, plan: str, month: int) -> bool:
        return (self.months is None or month in self.months) and (self.plans is None or plan in self.plans)


@dataclass
class _Tables:
    seasons: list[Charged]
    deferred: set[int]
    calendar: Calendar
    sides: int  # how many tax sides are printed

    def charges_in(self, limb: Words) -> tuple[list[str], list[Unit]]:
        """With the words that name them. この加算 is the one surcharge that the tables have."""
        if units := limb.all(_CHARGES):
            return [_key(unit) for unit in units], units
        recalled = limb.find("[THAT REF] NO? what:[ADD SUBTRACT DISCOUNT] AMOUNT? [HA WO]")
        kind = recalled and ("added" if recalled["what"].is_("ADD") else "deducted")
        names = {name for each in self.seasons for name in each.charges if kind and charge_kind(name) == kind}
        return (list(names), list(recalled.units)) if recalled and len(names) == 1 else ([], [])

    def scope_of(self, limb: Words, text: str) -> tuple[_Scope, list[Unit]]:
        scope, used = _Scope(), list[Unit]()
        for conceded in (found.units for found in limb.matches(_CONCESSION)):
            scope.is_conceded = True
            scope.is_clear &= not conceded.has(_MAY_PRORATE)
            is_any_time = conceded.has("ALL_YEAR SEASONS") or (
                conceded.has(f"{_TIMES} CONTRACT_QUANTITY") and conceded.has("EXCEPT NOT REGARDLESS")
            )
            if is_any_time and not (conceded.has("MO") and self._months(conceded)):
                scope.months = _YEAR
            elif conceded.has(_TIMES):
                scope.months = self._months(conceded)
            used += conceded
        plain = Words(unit for unit in limb if unit not in used)
        if plain.has(_TIMES):
            scope.months = self._months(plain)
            gloss = plain.find(f"[{_TIMES}] OPEN [{_TIMES}] [READING PORTION UNTIL]* CLOSE")
            used += [*plain.all(f"{_TIMES} UNTIL"), *(gloss.units if gloss else ())]
            used += [found["but"] for found in plain.matches("MONTHS [^COMMA]{0,4} but:EXCEPT")]
        scope.is_clear &= scope.months != set()
        for plans, units in self._plans(plain, text):
            scope.plans = (scope.plans or set()) | plans
            used += units
        if used and (only := plain.all("ONLY")):
            scope.is_exclusive = True
            scope.is_clear &= not plain.find(f"[{_CHARGES}] ONLY")
            used += only
        return scope, used

    def _months(self, words: Words) -> set[int]:
        """None of them if they cannot be told."""
        periods = [each.period for each in self.seasons]
        named = [
            set(self.calendar.resolve(Period(season_name(unit)), [*periods, Period()])[0].months or ())
            if unit.is_("SEASON")
            else set(unit.value)
            for unit in words.all(_TIMES)
        ]
        if not named or not all(named) or words.find(f"[{_TIMES}] [^COMMA HA {_CHARGES}]{{0,3}} NOT"):
            return set()
        months = set[int]().union(*named)
        return _YEAR - months if words.find("MONTHS [^COMMA]{0,4} EXCEPT") else months

    def _plans(self, words: Words, text: str) -> Iterator[tuple[set[str], list[Unit]]]:
        names = {each.plan for each in self.seasons if each.plan}
        for start, end in plans_named(text, names):
            if units := [unit for unit in words if unit.start < end and unit.end > start]:
                yield {name for name in names if text[start:end] in name}, units

    def bear_out(self, kind: str, charges: list[str], scope: _Scope) -> bool | None:
        """None if the tables cannot tell."""
        if kind == "unadjusted":  # the adjustment moves only the rates for the usage
            return not any(each == "unit" or charge_kind(each) == "timed" for each in charges) or None
        if kind == "unvaried":
            is_timed = scope.months is not None
            is_true = all(self._is_constant(each) if is_timed else self._is_fixed(each) for each in charges)
            return (scope.is_clear and scope.is_conceded and is_true) or None
        if not scope.is_clear or scope.plans == set():
            return None
        verdicts = [self._verdict(each, scope, kind == "charged") for each in charges]
        is_scoped = scope.months is not None or scope.plans is not None
        return True if all(verdicts) else False if False in verdicts and is_scoped else None

    def _is_fixed(self, charge: str) -> bool:
        """The usage does not move it."""
        names = _fixed if charge == "fixed" else lambda each: {charge} & each.charges.keys() - {"unit"}
        prices = [each.charges[name] for each in self.seasons for name in names(each)]
        return bool(prices) and all(len(own) <= self.sides for own in prices)

    def _is_constant(self, charge: str) -> bool:
        """Nor does the season."""
        names = {name for each in self.seasons for name in (_fixed(each) if charge == "fixed" else [charge])}
        prices = {(x.plan, name, frozenset(x.charges.get(name, ()))) for x in self.seasons for name in names}
        return self._is_fixed(charge) and len(prices) == len({(plan, name) for plan, name, _ in prices})

    def _verdict(self, charge: str, scope: _Scope, is_made: bool) -> bool | None:
        having = {each.plan for each in self.seasons if self._has(each, charge)}
        if not having and charge not in ("fixed", "basic", "flow", "unit"):
            return None  # no table prices it
        plans = (scope.plans or having) if is_made and not scope.is_exclusive else None
        cases = {
            (plan, month): self._is_made(charge, plan, month)
            for plan in plans or {each.plan for each in self.seasons}
            for month in _YEAR
            if scope.months or any(month in each.months for each in self.seasons)
        }
        found = [
            made if made is None else made == (is_made == scope.covers(*case))
            for case, made in cases.items()
            if scope.covers(*case) or scope.is_exclusive
            if case[0] in having or not is_made or scope.plans
        ]
        return False if False in found else None if None in found or not found else True

    def _is_made(self, charge: str, plan: str, month: int) -> bool | None:
        seasons = [each for each in self.seasons if each.plan == plan and month in each.months]
        if not seasons and month in self.deferred and charge in ("fixed", "unit"):
            return None  # the general terms have their own
        return any(self._has(each, charge) for each in seasons)

    def _has(self, season: Charged, charge: str) -> bool:
        """Where some tables have a 定額基本料金 beside other basic charges, a plain 基本料金 is not it."""
        if charge == "fixed":
            return bool(_fixed(season))
        if charge == "basic" and any(len(_fixed(each)) > 1 for each in self.seasons):
            return "basic" in season.charges and len(_fixed(season)) > 1
        if charge == "unit":
            return any(each == "unit" or charge_kind(each) == "timed" for each in season.charges)
        return charge in season.charges


def _fixed(season: Charged) -> set[str]:
    return {each for each in season.charges if each in ("basic", "flow") or charge_kind(each) == "contracted"}


def _key(unit: Unit) -> str:
    """`fixed` is any basic charge."""
    if unit.is_("BASIC"):
        return unit.text if unit.value else "basic" if unit.text.startswith("定額") else "fixed"
    return {"FLOW": "flow", "VOLUME": "unit"}.get(unit.concept) or str(unit.value)
