"""Proration (日割計算) and the metering unit."""

from extract.language.seasons import may_be_any_period
from extract.language.words import Unit, Words
from extract.ledger.record import Record
from extract.structure.sentence import Sentence

# Each relation's field, and what makes its figure inclusive.
_RELATIONS = {"UP_TO": ("short", 0), "BELOW": ("short", -1), "AT_LEAST": ("long", 0), "OVER": ("long", 1)}
_ENDS = "START END STOP FIRST LAST"
_OF_PERIODS = (
    f"{_ENDS} PRORATE REGULAR DAY_COUNT READING_DAY NEXT_DAY FIRST_DAY LAST_DAY PICK SAME_DAY EITHER"
    f" EARLIER READOUT OTHERWISE READ_AS REPLACE"
)


def read_metering(sentences: list[Sentence], record: Record) -> None:
    for sentence in sentences:
        if sentence.words.has("USAGE METER READOUT") and not sentence.words.has(
            "CONTRACT_FLOW MONTHLY_USAGE"
        ):
            places = sentence.words.all("PLACE")
            is_a_case = sentence.words.find("USAGE GA PLACE NO? [MONTH IF]") and not sentence.words.has("WAY")
            if any(unit.value.of == "m3" for unit in places) and not is_a_case:
                finest = min(places, key=lambda unit: unit.value.size)
                record.take("usage_step", sentence, finest, finest.value.size)
                sentence.claim(places)
        if (
            any(unit.value.of == "m3" for unit in sentence.words.all("PLACE"))
            or "usage_step" in sentence.fields
            or (
                sentence.previous and "usage_step" in sentence.previous.fields and sentence.words.has("CARRY")
            )
        ):
            sentence.claim(*sentence.words.matches("READOUT NOT"))
            sentence.explain(
                "USAGE METER READOUT CARRY OTHER_MONTH NEXT BELOW PICK PART NUM REGULAR READING_DAY"
                " DIFFERENCE SUBTRACT"
            )


def read_proration(sentences: list[Sentence], record: Record) -> None:
    about = [each for each in sentences if "proration" in each.subjects and not each.in_supplement]
    any_long = None  # said of periods in general
    for sentence in about:
        for unit, name, days in _thresholds(sentence):
            before = sentence.words.before(unit)
            kind = _kind_of_period(before) or _kind_of_period(sentence.headings[-6:])
            if (
                before.has("OWN_CAUSE")
                or sentence.words.after(unit).until("IF").has("OWN_CAUSE")
                or sentence.words.after(unit).starts("RELATION? READ_AS")
            ):
                continue
            if name == "long" and (
                not kind or (sentence.following and sentence.following.words.has("READ_AS"))
            ):
                any_long = any_long or (sentence, unit, days)
            record.take(f"proration.{'end_' * (kind == 'end')}{name}", sentence, unit, days)
            sentence.claim(
                sentence.words.after(unit)[:2].first("RELATION"),
                *sentence.words.matches("[THAT REF PERIOD PLAIN] EXCEPT"),
            )
            sentence.explain(_OF_PERIODS)
            sentence.claim(each for each in sentence.words.all("SEASON") if may_be_any_period(each))
        for share in sentence.words.matches("BASIC (NO AMOUNT)? NO share:FRACTION NI (PERIOD NO)? DAY_COUNT"):
            if share.get("share") and share["share"].value.numerator == 1:
                record.take(
                    "proration.month_days", sentence, share["share"], share["share"].value.denominator
                )
        if month := sentence.words.find(
            "(DAY_COUNT | SYMBOL) CLOSE? SLASH days:[NUM DAYS FRACTION]"
            " | DAY_COUNT [^NUM DAYS]{0,6} by:[NUM DAYS] DE DIVIDE | as:DAYS WO [FOLLOW PER_MONTH PLAIN]"
            " | (?<=PER_MONTH WO) by_:DAYS"
        ):
            unit = month.get("days") or month.get("by") or month.get("by_") or month["as"]
            if 28 <= (unit.value or 0) <= 31 or not month.get("as"):
                record.take("proration.month_days", sentence, unit, int(unit.value or 0))
    if any_long and "proration.end_short" in record.values and "proration.end_long" not in record.values:
        record.take("proration.end_long", *any_long)
    for kind in ("proration.", "proration.end_"):
        _turn_ordinary_range(f"{kind}short", f"{kind}long", record)


def _thresholds(sentence: Sentence) -> list[tuple[Unit, str, int]]:
    words = sentence.words
    if words.has("PAY DUE_DATE OBLIGATION") or (
        "interest" in sentence.subjects and not words.has("PRORATE PERIOD")
    ):
        return []
    found = []
    for bound in words.matches("days:[DAYS NUM] [WO NI]? relation:[UP_TO BELOW AT_LEAST OVER]"):
        name, shift = _RELATIONS[bound["relation"].concept]
        if bound["days"].is_("DAYS") or words.has("DAY_COUNT"):
            found.append((bound["days"], name, int(bound["days"].value or 0) + shift))
    for bound in words.matches("SYMBOL relation:[UP_TO BELOW AT_LEAST OVER] days:NUM"):
        name, shift = _RELATIONS[bound["relation"].concept]
        sentence.claim(bound.units)
        found.append((bound["days"], name, int(bound["days"].value or 0) + shift))
    for read_as in words.matches("old:DAYS WO days:DAYS TO REPLACE"):  # 「24日」を「29日」と読み替え
        found += [
            (read_as["days"], name, days - unit.value + read_as["days"].value)
            for unit, name, days in found
            if unit.value == read_as["old"].value
        ]
        sentence.claim(read_as.units)
    for ordinary in words.matches("first:DAYS FROM last:DAYS"):  # 25日から35日まで are one month
        found += [
            (ordinary["first"], "short", ordinary["first"].value - 1),
            (ordinary["last"], "long", ordinary["last"].value + 1),
        ]
    return found


def _kind_of_period(before: Words) -> str | None:
    """A closed bracket with days of its own, as in (開始の場合は29日以下), speaks for itself alone."""
    for aside in reversed(before.matches("OPEN [^OPEN CLOSE]* [DAYS NUM] [^OPEN CLOSE]* CLOSE")):
        before = before[: aside.span[0]] + before[aside.span[1] :]
    found = before.matches(
        f"end:[{_ENDS}] (?![^COMMA]{{0,4}} EXCEPT) | REGULAR | EXCEPT | SEASON | OTHERWISE (?!NO UNKNOWN)"
        f" | READING_DAY (NO NEXT_DAY)? FROM BELOW_REF"
    )
    return None if not found else "end" if found[-1].get("end") else "regular"


def _turn_ordinary_range(short: str, long: str, record: Record) -> None:
    """25日以上35日以下 can only be the periods that are not prorated."""
    values, places = record.values, record.places
    if short in values and long in values and values[short] > values[long]:
        values[short], values[long] = values[long] - 1, values[short] + 1
        places[short], places[long] = places[long], places[short]
